package dev.conditiontest.internal.audit.judging;

import java.util.List;

/** What came of one trial. */
public sealed interface Verdict {
    Verdict SOUND = new Faulty(List.of());

    static Verdict of(Fault fault) {
        return new Faulty(List.of(fault));
    }

    /** With no faults, it is sound. */
    record Faulty(List<Fault> faults) implements Verdict {}

    /**
     * It shows nothing either way.
     *
     * @param why with what would settle it
     * @param cause equal for the trials that one thing would settle
     */
    record Inconclusive(String why, Object cause) implements Verdict {
        public Inconclusive(String why) {
            this(why, why);
        }
    }
}
