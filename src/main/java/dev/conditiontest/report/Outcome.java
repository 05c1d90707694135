package dev.conditiontest.report;

/**
 * The result of a condition, or of all conditions of a {@link Subject} together.
 *
 * @since 0.1.0
 */
public enum Outcome {
    /** The condition matched. For a subject: all of its conditions did, and it is active. */
    MATCHED,
    /** The condition, or one of the subject's own conditions, did not match. */
    DID_NOT_MATCH,
    /**
     * Spring did not evaluate it, because an enclosing class or an earlier condition did not match, or start-up failed.
     */
    NOT_EVALUATED,
    /** The condition, or one of the subject's own conditions, threw an exception. */
    THREW,
    /** For a subject: it was defined, but one of its conditions never ran. */
    UNCHECKED,
    /** For a subject: its conditions matched, but another definition took its place. */
    OVERRIDDEN,
    /** The context ran without the full recording, and Boot's own report does not have the answer. */
    NOT_RECORDED
}
