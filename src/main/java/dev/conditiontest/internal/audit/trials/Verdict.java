package dev.conditiontest.internal.audit.trials;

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

    public static Verdict of(Fault fault) {
        return new Verdict(List.of(fault), "");
    }

    /** For a check that can only advise: where it has nothing to say, there is nothing to doubt either. */
    public Verdict asAdvice() {
        return new Verdict(faults.stream().map(Fault::asAdvice).toList(), "");
    }
}
