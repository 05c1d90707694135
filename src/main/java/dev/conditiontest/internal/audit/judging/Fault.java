package dev.conditiontest.internal.audit.judging;

/**
 * What is wrong, before it is known which check reports it.
 *
 * @param trigger what sets it off, for its id
 * @param isMinor whether it is only advice, even from a check that gives findings
 */
public record Fault(String subject, String trigger, Cause cause, String message, boolean isMinor) {
    public Fault(String subject, String trigger, Cause cause, String message) {
        this(subject, trigger, cause, message, false);
    }
}
