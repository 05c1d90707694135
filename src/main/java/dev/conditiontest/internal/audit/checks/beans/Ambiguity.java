package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.TrialResult;
import java.util.Optional;

/** A failure to start because two beans compete for one type or one name. */
final class Ambiguity {

    private Ambiguity() {}

    /** The end of a sentence about it. Nothing if the trial did not fail in that way. */
    static Optional<String> in(Observation result) {
        return result instanceof TrialResult.Crashed crashed
                        && crashed.failure()
                                .beanProblem()
                                .filter(problem -> !problem.candidates().isEmpty())
                                .isPresent()
                ? Optional.of("the context fails:\n\n" + crashed.explanation())
                : Optional.empty();
    }
}
