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
    record Inconclusive(Reason reason, String why, Object cause) implements Verdict {

        public Inconclusive(String why) {
            this(Reason.OTHER, why, why);
        }
    }

    /** The reasons for an inconclusive trial that the audit treats in their own way. */
    enum Reason {
        /** The next run may well end otherwise. */
        TIMED_OUT,
        /** The code under test rejects the value on purpose. */
        REJECTED,
        /** The application lacks something that has nothing to do with the code under test. */
        OTHER_CODE,
        OTHER
    }
}
