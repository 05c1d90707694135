package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.report.Outcome;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;

/** What runs have shown of conditions: which keys they read, and which trials gave which outcome. */
final class Evidence {
    /** A trial with more is one that packs pairs, and most of them have nothing to do with the outcome. */
    private static final int MOST_CHANGES = 4;

    private final Map<String, Witness> witnesses = new HashMap<>();
    private final Map<String, Set<String>> keysRead = new HashMap<>();

    /**
     * The trial with the fewest changes that started and saw an outcome, and the subject's condition that refused
     * there.
     */
    record Witness(TargetTestClass target, Trial trial, Optional<ConditionNode> refusing) {}

    void noteKeys(Run run) {
        for (SubjectNode subject : ownSubjectsOf(run)) {
            for (ConditionNode condition : subject.conditions()) {
                if (condition.hasVerdict()) {
                    Set<String> keys = keysRead.computeIfAbsent(
                            new RequiredOutcome(subject, condition, true).id(), id -> new TreeSet<>());
                    condition.withMembers().forEach(part -> part.properties().forEach(read -> keys.add(read.key())));
                }
            }
        }
    }

    boolean wasEvaluated(RequiredOutcome outcome) {
        return keysRead.containsKey(outcome.id());
    }

    private static List<SubjectNode> ownSubjectsOf(Run run) {
        return SubjectNode.flatten(run.roots().stream()
                .filter(root -> root.role() != Role.SUPPORTING)
                .map(Root::subject)
                .toList());
    }

    void noteTrial(TargetTestClass target, Trial trial, Run run) {
        for (SubjectNode subject : ownSubjectsOf(run)) {
            boolean wasDecided = subject.outcome() == Outcome.MATCHED || subject.outcome() == Outcome.DID_NOT_MATCH;
            subject.conditions().stream()
                    .filter(condition -> wasDecided && condition.hasVerdict())
                    .forEach(condition -> {
                        boolean matched = condition.outcome() == Outcome.MATCHED;
                        witnesses.merge(
                                new RequiredOutcome(subject, condition, true).id() + matched,
                                new Witness(
                                        target,
                                        trial,
                                        matched
                                                ? subject.conditions().stream()
                                                        .filter(ConditionNode::mayHaveRefused)
                                                        .findFirst()
                                                : Optional.of(condition)),
                                BinaryOperator.minBy(Comparator.comparingInt(
                                        witness -> witness.trial().changes().size())));
                    });
        }
    }

    Optional<Witness> witness(RequiredOutcome outcome) {
        return Optional.ofNullable(witnesses.get(outcome.id() + outcome.match()));
    }

    Optional<Witness> shortWitness(RequiredOutcome outcome) {
        return witness(outcome).filter(one -> one.trial().changes().size() <= MOST_CHANGES);
    }

    Set<String> keysReadBy(RequiredOutcome outcome) {
        return keysRead.getOrDefault(outcome.id(), Set.of());
    }
}
