package dev.conditiontest.internal.spring.runs;

import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.report.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Derives a subject's outcome from its conditions and its effect. */
final class Outcomes {

    private Outcomes() {}

    /** The outcome of a subject one of whose conditions threw or said no. */
    static Optional<Outcome> refusal(List<ConditionNode> conditions) {
        return Stream.of(Outcome.THREW, Outcome.DID_NOT_MATCH)
                .filter(outcome -> any(conditions, outcome))
                .findFirst();
    }

    /** The outcome of a subject that has a bean definition. */
    static Outcome ofDefined(List<ConditionNode> conditions) {
        return refusal(conditions)
                .orElse(
                        any(conditions, Outcome.NOT_EVALUATED)
                                ? Outcome.UNCHECKED
                                : any(conditions, Outcome.NOT_RECORDED) ? Outcome.NOT_RECORDED : Outcome.MATCHED);
    }

    static boolean any(List<ConditionNode> conditions, Outcome outcome) {
        return conditions.stream().anyMatch(condition -> condition.callOutcome() == outcome);
    }
}
