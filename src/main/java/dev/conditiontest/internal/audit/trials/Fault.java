package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.audit.Finding;

/**
 * A finding, or a piece of advice.
 *
 * @param cause the same for all that one change to the code would mend, whatever their kinds
 */
public record Fault(Finding.Kind kind, String subject, String message, String cause, boolean isAdvice)
        implements Finding {

    public static Fault finding(Finding.Kind kind, String subject, String message, String cause) {
        return new Fault(kind, subject, message, cause, false);
    }

    public static Fault advice(Finding.Kind kind, String subject, String message, String cause) {
        return new Fault(kind, subject, message, cause, true);
    }

    public Fault asAdvice() {
        return advice(kind, subject, message, cause);
    }

    @Override
    public String toString() {
        return kind + " " + subject + ": " + message;
    }
}
