package dev.conditiontest.report;

/**
 * What came of a condition, or of a subject's conditions taken together.
 *
 * @since 0.1.0
 */
public enum Outcome {
    /** The condition said yes. For a subject: all of its conditions did, and it is in effect. */
    MATCHED,
    /** The condition, or one of the subject's own conditions, said no. */
    DID_NOT_MATCH,
    /** Spring never got this far. */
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
