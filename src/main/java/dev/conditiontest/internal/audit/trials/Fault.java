package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.audit.Finding;

/**
 * A finding.
 *
 * @param cause the same for all findings of a kind that one change to the code would mend
 */
public record Fault(Finding.Kind kind, String subject, String message, String cause) implements Finding {

    @Override
    public String toString() {
        return kind + " " + subject + ": " + message;
    }
}
