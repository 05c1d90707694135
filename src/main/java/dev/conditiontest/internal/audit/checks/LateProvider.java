package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Fault;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.explain.Diagnoses;
import dev.conditiontest.internal.explain.TreeText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.List;
import java.util.Optional;

/**
 * A bean condition runs before the bean that it looks for: in the order that Boot chooses, or once its
 * auto-configuration comes as early as its declarations allow.
 */
public final class LateProvider {

    private static final Finding.Kind KIND = Finding.Kind.ORDER;

    private final Trials trials;

    private LateProvider(Trials trials) {
        this.trials = trials;
    }

    public static void check(Trials trials) {
        LateProvider check = new LateProvider(trials);
        check.inBootsOrder();
        check.asEarlyAsPossible();
    }

    /** Whether Boot's sorter puts the one first whatever other starters declare, or at least by its number. */
    static boolean isOrderedBefore(Run run, Root first, Root second) {
        return run.lookups().isDeclaredBefore(nameOf(first), nameOf(second))
                || (first.order() < second.order() && !run.lookups().isDeclaredBefore(nameOf(second), nameOf(first)));
    }

    static String nameOf(Root root) {
        return root.subject().className();
    }

    private void inBootsOrder() {
        List<Sighting> late =
                trials.sightings((subject, condition) -> !condition.laterBeans().isEmpty());
        for (Sighting sighting : late) {
            trials.record(
                    KIND,
                    sighting.subject().name() + " in Boot's order",
                    sighting.where().trial(),
                    new Verdict(
                            fault(sighting.run(), sighting.subject(), sighting.condition(), false).stream()
                                    .toList(),
                            ""));
        }
        if (late.isEmpty()) {
            trials.record(KIND, "in Boot's order", trials.baseline().trial(), Verdict.SOUND);
        }
    }

    private void asEarlyAsPossible() {
        for (Sighting sighting :
                trials.sightings((subject, condition) -> !condition.foundBeans().isEmpty())) {
            Run before = sighting.run();
            before.rootOf(sighting.subject().className())
                    .filter(root -> root.isAutoConfiguration()
                            && sighting.condition().foundBeans().stream()
                                    .flatMap(bean -> before.rootOf(bean.owner()).stream())
                                    .anyMatch(provider -> provider.isAutoConfiguration()
                                            && !nameOf(provider).equals(nameOf(root))
                                            && !isOrderedBefore(before, provider, root)))
                    .ifPresent(root -> tryEarly(sighting.where(), nameOf(root)));
        }
    }

    private void tryEarly(Reached from, String root) {
        Trial trial = from.trial().withEarly(root);
        trials.attempt(KIND, from.trial().nameOf(Names.withoutPackage(root) + " as early as it can be"), trial, run -> {
            List<Fault> faults = trials.code().subjectsOf(run).stream()
                    .flatMap(subject -> subject.conditionsWithMembers()
                            .flatMap(condition -> fault(run, subject, condition, true).stream()))
                    .toList();
            return !faults.isEmpty()
                    ? new Verdict(faults, "")
                    : trials.judgeCrash(
                            run,
                            trial,
                            from,
                            crash -> crash.inconclusive(
                                    "it fails in this order, but no bean condition under test ran too early."));
        });
    }

    private Optional<Fault> fault(Run run, SubjectNode subject, ConditionNode condition, boolean reordered) {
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
                            && !trials.baseline()
                                    .trial()
                                    .scenario()
                                    .configurations()
                                    .containsKey(nameOf(provider));
                    return new Fault(
                            KIND,
                            subject.id(),
                            Words.paragraphs(
                                    headline,
                                    TreeText.branches(run, List.of(subject)),
                                    Diagnoses.lateBean(run, subject, condition)),
                            nameOf(provider).equals(nameOf(consumer.get()))
                                    ? subject.id() + " too early"
                                    : nameOf(consumer.get()) + " before " + nameOf(provider),
                            isAdvice);
                });
    }

    private static boolean isIntended(
            Run run, Root consumer, Root provider, ConditionNode condition, BeanFacts bean, boolean reordered) {
        boolean addsToIt = condition.outcome() == Outcome.MATCHED;
        if (nameOf(consumer).equals(nameOf(provider))) {
            // Within one class, a default that is followed by a further bean of its type is a common design.
            return addsToIt;
        }
        boolean isFallback = run.conditionsGuarding(bean.subjectId())
                .anyMatch(guard -> guard.declaration().is("ConditionalOnMissingBean"));
        return (isOrderedBefore(run, consumer, provider) && (addsToIt || isFallback))
                || (reordered && provider.order() < consumer.order())
                || (isFallback && followsAnotherProvider(run, consumer, provider, condition));
    }

    /** If the author has chosen the providers to come after, a fallback that comes later still is a last resort. */
    private static boolean followsAnotherProvider(Run run, Root consumer, Root provider, ConditionNode condition) {
        return condition.search().stream()
                .flatMap(search -> search.unmet().stream())
                .anyMatch(type -> run.roots().stream()
                        .filter(other -> run.lookups().isDeclaredBefore(nameOf(other), nameOf(consumer))
                                && run.lookups().isDeclaredBefore(nameOf(other), nameOf(provider)))
                        .flatMap(other -> other.subject().flatten().stream())
                        .anyMatch(source -> source.isMethod() && run.lookups().canBring(source, type)));
    }

    /** Whether the later bean would only have made another of the subject's conditions say no. */
    private static boolean wouldBackOff(SubjectNode subject, ConditionNode condition) {
        BeanFacts bean = condition.laterBeans().get(0);
        return condition.outcome() == Outcome.DID_NOT_MATCH
                && subject.conditions().stream()
                        .map(ConditionNode::declaration)
                        .filter(other -> other.is("ConditionalOnMissingBean"))
                        .anyMatch(other -> other.values("name").contains(bean.name())
                                || other.beanTypes().stream().anyMatch(bean.types()::contains));
    }
}
