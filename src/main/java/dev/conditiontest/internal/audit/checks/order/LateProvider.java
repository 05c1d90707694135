package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.Diagnoses;
import dev.conditiontest.internal.explain.TreeText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.report.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A bean condition runs before the bean that it looks for: in the order that Boot chooses, or once its
 * auto-configuration comes as early as its declarations allow.
 */
public final class LateProvider extends Check {

    public LateProvider() {
        super("late-provider", Finding.Kind.ORDER, Severity.FINDING);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        checkBootsOrder(seen, reporter);
        for (SeenCondition one :
                seen.conditions((subject, condition) -> !condition.foundBeans().isEmpty())) {
            one.run()
                    .rootOf(one.subject().className())
                    .filter(root -> mayComeBeforeAProvider(root, one))
                    .ifPresent(root -> reporter.attempt(
                            one.where().trial().nameOf(root.subject().name() + " as early as it can be"),
                            one.where().trial().with(new Change.Order(root.className())),
                            Goal.START,
                            result -> verdictOnTheEarlyOrder(result, seen)));
        }
    }

    private static void checkBootsOrder(Observations seen, Reporter reporter) {
        List<SeenCondition> late =
                seen.conditions((subject, condition) -> !condition.laterBeans().isEmpty());
        for (SeenCondition one : late) {
            reporter.report(
                    one.subject().name() + " in Boot's order",
                    one.where(),
                    new Verdict.Faulty(fault(one, false, seen).stream().toList()));
        }
        List<SeenCondition> unknown = seen.conditions(
                (subject, condition) -> condition.searchFailure().isPresent());
        unknown.forEach(
                one -> reporter.report(one.subject().name() + " in Boot's order", one.where(), doubtAbout(one)));
        if (late.isEmpty() && unknown.isEmpty()) {
            reporter.report("in Boot's order", seen.baseline(), Verdict.SOUND);
        }
    }

    private static Verdict doubtAbout(SeenCondition one) {
        return new Verdict.Inconclusive(
                "it is not known which beans " + one.label() + " missed, because the search for them failed. Fix that: "
                        + one.condition().searchFailure().orElseThrow());
    }

    private static boolean mayComeBeforeAProvider(Root root, SeenCondition one) {
        return root.isAutoConfiguration()
                && one.condition().foundBeans().stream()
                        .flatMap(bean -> one.run().rootOf(bean.owner()).stream())
                        .filter(provider -> provider.isAutoConfiguration()
                                && !provider.className().equals(root.className()))
                        .anyMatch(provider -> !isOrderedBefore(one.run(), provider, root));
    }

    private static Optional<Verdict> verdictOnTheEarlyOrder(Observation result, Observations seen) {
        List<SeenCondition> conditions = seen.conditionsIn(result);
        List<Fault> faults = conditions.stream()
                .flatMap(again -> fault(again, true, seen).stream())
                .toList();
        if (!faults.isEmpty()) {
            return Optional.of(new Verdict.Faulty(faults));
        }
        return conditions.stream()
                .filter(again ->
                        result.started() && again.condition().searchFailure().isPresent())
                .findFirst()
                .map(LateProvider::doubtAbout);
    }

    /** Whether Boot's sorter puts the one first whatever other starters declare, or at least by its number. */
    static boolean isOrderedBefore(Run run, Root first, Root second) {
        return run.lookups().isDeclaredBefore(first.className(), second.className())
                || (first.order() < second.order()
                        && !run.lookups().isDeclaredBefore(second.className(), first.className()));
    }

    private static Optional<Fault> fault(SeenCondition one, boolean reordered, Observations seen) {
        Run run = one.run();
        SubjectNode subject = one.subject();
        ConditionNode condition = one.condition();
        if (condition.laterBeans().isEmpty() || wouldBackOff(subject, condition)) {
            return Optional.empty();
        }
        BeanFacts bean = condition.laterBeans().get(0);
        Root consumer = run.rootOf(subject.className()).orElse(null);
        Root provider = run.rootOf(bean.owner()).orElse(null);
        // Without a known provider there is no order to declare.
        if (consumer == null || provider == null || isIntended(run, consumer, provider, condition, bean, reordered)) {
            return Optional.empty();
        }
        String headline = reordered
                ? one.label() + " holds only thanks to alphabetical order. Nothing declares "
                        + consumer.subject().name() + " after "
                        + provider.subject().name() + ", so any other starter can pull it forward:"
                : one.label() + " runs before " + provider.subject().name() + " defines the bean that it looks for:";
        Set<String> unordered = provider.className().equals(consumer.className())
                ? Set.of(subject.id())
                : Set.of(consumer.className(), provider.className());
        // A second bean beside one that the test did not even name loses nobody a feature.
        boolean isAdvice = condition.outcome() == Outcome.MATCHED
                && !seen.code().scenario().configurations().containsKey(provider.className());
        String message = Words.paragraphs(
                headline, TreeText.branches(run, List.of(subject)), Diagnoses.lateBean(run, subject, condition));
        return Optional.of(new Fault(
                subject.id(), "before " + provider.className(), new Cause.Unordered(unordered), message, isAdvice));
    }

    private static boolean isIntended(
            Run run, Root consumer, Root provider, ConditionNode condition, BeanFacts bean, boolean reordered) {
        boolean addsToIt = condition.outcome() == Outcome.MATCHED;
        if (consumer.className().equals(provider.className())) {
            // Within one class, a default that is followed by a further bean of its type is a common design.
            return addsToIt;
        }
        boolean isFallback = run.conditionsGuarding(bean.subjectId()).anyMatch(guard -> guard.backsOff());
        return (isOrderedBefore(run, consumer, provider) && (addsToIt || isFallback))
                || (reordered && provider.order() < consumer.order())
                || (isFallback && followsAnotherProvider(run, consumer, provider, condition));
    }

    /** If the author has chosen the providers to come after, a fallback that comes later still is a last resort. */
    private static boolean followsAnotherProvider(Run run, Root consumer, Root provider, ConditionNode condition) {
        List<String> missed = condition.search().map(BeanSearch::unmet).orElse(List.of());
        return run.roots().stream()
                .filter(other -> run.lookups().isDeclaredBefore(other.className(), consumer.className()))
                .filter(other -> run.lookups().isDeclaredBefore(other.className(), provider.className()))
                .flatMap(other -> other.subject().flatten().stream())
                .anyMatch(source -> source.isMethod()
                        && missed.stream().anyMatch(type -> run.lookups().canBring(source, type)));
    }

    /** Whether the later bean would only have made another of the subject's conditions say no. */
    private static boolean wouldBackOff(SubjectNode subject, ConditionNode condition) {
        BeanFacts bean = condition.laterBeans().get(0);
        return condition.outcome() == Outcome.DID_NOT_MATCH
                && subject.conditions().stream()
                        .filter(ConditionNode::backsOff)
                        .flatMap(other -> other.as(TypedCondition.OnBean.class).stream())
                        .anyMatch(other -> other.names().contains(bean.name())
                                || other.types().stream().anyMatch(bean.types()::contains));
    }
}
