package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.Diagnoses;
import dev.conditiontest.internal.explain.TreeText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.model.BeanFacts;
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
        List<SeenCondition> late =
                seen.conditions((subject, condition) -> !condition.laterBeans().isEmpty());
        late.forEach(one -> reporter.report(
                one.subject().name() + " in Boot's order",
                one.where().trial(),
                new Verdict.Faulty(fault(one, false, seen).stream().toList())));
        if (late.isEmpty()) {
            reporter.report("in Boot's order", Trial.UNCHANGED, Verdict.SOUND);
        }
        for (SeenCondition one :
                seen.conditions((subject, condition) -> !condition.foundBeans().isEmpty())) {
            Run before = one.run();
            before.rootOf(one.subject().className())
                    .filter(root -> root.isAutoConfiguration()
                            && one.condition().foundBeans().stream()
                                    .flatMap(bean -> before.rootOf(bean.owner()).stream())
                                    .anyMatch(provider -> provider.isAutoConfiguration()
                                            && !provider.className().equals(root.className())
                                            && !isOrderedBefore(before, provider, root)))
                    .ifPresent(root -> reporter.attempt(
                            one.where().trial().nameOf(root.subject().name() + " as early as it can be"),
                            one.where().trial().with(new Change.Order(root.className())),
                            ContextLauncher::inspect,
                            result -> Optional.of(seen.conditionsIn(result)
                                            .flatMap(again -> fault(again, true, seen).stream())
                                            .toList())
                                    .filter(faults -> !faults.isEmpty())
                                    .map(Verdict.Faulty::new)));
        }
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
        Optional<Root> consumer = run.rootOf(subject.className());
        if (condition.laterBeans().isEmpty() || consumer.isEmpty() || wouldBackOff(subject, condition)) {
            return Optional.empty();
        }
        BeanFacts bean = condition.laterBeans().get(0);
        // Without a known provider there is no order to declare.
        return run.rootOf(bean.owner())
                .filter(provider -> !isIntended(run, consumer.get(), provider, condition, bean, reordered))
                .map(provider -> {
                    String headline = condition.declaration().label() + " on " + subject.name()
                            + (reordered
                                    ? " holds only thanks to alphabetical order. Nothing declares "
                                            + consumer.get().subject().name() + " after "
                                            + provider.subject().name() + ", so any other starter can pull it forward:"
                                    : " runs before " + provider.subject().name()
                                            + " defines the bean that it looks for:");
                    // A second bean beside one that the test did not even name loses nobody a feature.
                    boolean isAdvice = condition.outcome() == Outcome.MATCHED
                            && !seen.code().scenario().configurations().containsKey(provider.className());
                    return new Fault(
                            subject.id(),
                            "before " + provider.className(),
                            provider.className().equals(consumer.get().className())
                                    ? new Cause.Unordered(Set.of(subject.id()))
                                    : new Cause.Unordered(Set.of(consumer.get().className(), provider.className())),
                            Words.paragraphs(
                                    headline,
                                    TreeText.branches(run, List.of(subject)),
                                    Diagnoses.lateBean(run, subject, condition)),
                            isAdvice);
                });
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
        return condition.search().stream()
                .flatMap(search -> search.unmet().stream())
                .anyMatch(type -> run.roots().stream()
                        .filter(other -> run.lookups().isDeclaredBefore(other.className(), consumer.className())
                                && run.lookups().isDeclaredBefore(other.className(), provider.className()))
                        .flatMap(other -> other.subject().flatten().stream())
                        .anyMatch(source -> source.isMethod() && run.lookups().canBring(source, type)));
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
