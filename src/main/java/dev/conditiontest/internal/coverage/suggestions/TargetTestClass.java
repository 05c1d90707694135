package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.report.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The existing test that a suggestion starts from.
 *
 * @param comment says where to paste the suggestion
 * @param annotations what a test there needs to have the configurations
 * @param changes that test's properties, beans and the like. A suggestion may replace some of them.
 * @param run empty unless it is known to have started
 * @param beanTypes those of the beans in that run
 */
record TargetTestClass(
        String comment,
        List<String> annotations,
        List<Change> changes,
        List<String> profiles,
        Optional<Run> run,
        Set<String> beanTypes) {

    static final TargetTestClass NONE =
            new TargetTestClass("", List.of("@ConditionTest"), List.of(), List.of(), Optional.empty(), Set.of());

    /** How much a suggestion has to repeat of it. */
    int size() {
        return annotations.size() + changes.size();
    }

    /** Equal for tests that have the same context. */
    List<Object> identity() {
        return List.of(
                comment.startsWith("// In ") ? comment.split(" ", -1)[2] : "",
                annotations,
                changes,
                profiles,
                run.isPresent());
    }

    /** The beans that the test gives the context itself. */
    List<Change.Bean> givenBeans() {
        return new Trial(changes).all(Change.Bean.class);
    }

    /** The condition as it was in the run, if it was evaluated there. */
    Optional<ConditionNode> seen(RequiredOutcome outcome) {
        return run.stream()
                .flatMap(whole -> whole.subjects().stream())
                .filter(subject -> subject.id().equals(outcome.subject().id()))
                .flatMap(subject -> subject.conditions().stream()
                        .filter(condition -> new RequiredOutcome(subject, condition, true)
                                .id()
                                .equals(outcome.id())))
                .filter(ConditionNode::hasVerdict)
                .findFirst();
    }

    boolean has(RequiredOutcome outcome) {
        return seen(outcome)
                .filter(condition -> (condition.outcome() == Outcome.MATCHED) == outcome.match())
                .isPresent();
    }

    List<BeanFacts> beans() {
        return run.map(Run::beans).orElse(List.of());
    }
}
