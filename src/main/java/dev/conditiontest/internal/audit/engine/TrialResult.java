package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.internal.audit.isolation.Address;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.model.StartupFailure;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** How a trial ended. */
public sealed interface TrialResult
        permits Observation,
                TrialResult.TimedOut,
                TrialResult.Exited,
                TrialResult.Refused,
                TrialResult.NotSetUp,
                TrialResult.OverBudget {

    Trial trial();

    /** What it printed, with secrets masked. */
    String log();

    /** A trial has none if it did not end by itself. */
    default Optional<Recording> recordingIfAny() {
        if (this instanceof Refused refused) {
            return refused.recording();
        }
        return this instanceof Observation observed ? Optional.of(observed.recording()) : Optional.empty();
    }

    /** The context started. */
    record Started(Trial trial, Recording recording, String log) implements Observation {}

    /**
     * The context failed to start.
     *
     * @param explanation why, and what would fix it
     * @param unlistedSource where a whole application may get what this context lacked
     * @param contacts the addresses that it tried to reach, and the unchanged test does not
     */
    record Crashed(
            Trial trial,
            Recording recording,
            String log,
            String explanation,
            Optional<String> unlistedSource,
            List<Address> contacts)
            implements Observation {

        public StartupFailure failure() {
            return run().failure().orElseThrow();
        }

        /** False if Spring or the JVM only failed to find a bean or a class. */
        public boolean isThrownByCode() {
            return failure().missingClass().isEmpty() && failure().beanProblem().isEmpty();
        }
    }

    /** It took longer than the limit. */
    record TimedOut(Trial trial, Duration limit, String log) implements TrialResult {}

    /** It tried to end the JVM. */
    record Exited(Trial trial, int status, String log) implements TrialResult {}

    /**
     * It was offline, and tried to reach an address that is not allowed. It has a recording if it then ended by itself.
     */
    record Refused(Trial trial, Address address, Optional<Recording> recording, String log) implements TrialResult {}

    /** Its context could not even be prepared, such as for a bean that cannot be mocked. */
    record NotSetUp(Trial trial, Throwable error, String log) implements TrialResult {}

    /** It was not run, because the limit on trials has been reached. */
    record OverBudget(Trial trial) implements TrialResult {

        @Override
        public String log() {
            return "";
        }
    }
}
