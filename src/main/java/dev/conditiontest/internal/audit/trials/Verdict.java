package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.audit.Finding;
import java.util.List;

/**
 * What came of one trial.
 *
 * @param doubt why it is inconclusive, or empty
 */
public record Verdict(List<Fault> faults, String doubt) {

    public static final Verdict SOUND = new Verdict(List.of(), "");

    public static Verdict inconclusive(String doubt) {
        return new Verdict(List.of(), doubt);
    }

    public static Verdict fault(Finding.Kind kind, String subject, String message, String cause) {
        return new Verdict(List.of(new Fault(kind, subject, message, cause)), "");
    }
}
