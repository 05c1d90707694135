package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Crash;
import dev.conditiontest.internal.audit.trials.Fault;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.explain.Diagnoses;
import dev.conditiontest.internal.explain.TreeText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Looks for bean conditions that run before the bean that they look for: in the order that Boot chooses, and with each
 * auto-configuration as early as its declarations allow.
 */
public final class LateProvider implements Runnable {

    private static final Finding.Kind KIND = Finding.Kind.ORDER;

    private final Trials trials;

    public LateProvider(Trials trials) {
        this.trials = trials;
    }

    @Override
    public void run() {
        List<Trials.Sighting> late =
                trials.sightings((subject, condition) -> !condition.laterBeans().isEmpty());
        for (Trials.Sighting sighting : late) {
            trials.record(
                    KIND,
                    sighting.subject().name() + " in Boot's order",
                    sighting.where().situation(),
                    new Verdict(
                            fault(sighting.where().run(), sighting.subject(), sighting.condition(), false).stream()
                                    .toList(),
                            ""));
        }
        if (late.isEmpty()) {
            trials.record(KIND, "in Boot's order", trials.baseline().situation(), Verdict.SOUND);
        }
        Set<List<Object>> tried = new HashSet<>();
        for (Trials.Sighting sighting :
                trials.sightings((subject, condition) -> !found(condition).isEmpty())) {
            Run before = sighting.where().run();
            before.rootOf(sighting.subject().className())
                    .filter(root -> found(sighting.condition()).stream()
                            .flatMap(bean -> before.rootOf(bean.owner()).stream())
                            .anyMatch(provider -> provider.isAutoConfiguration() && !isSame(provider, root)))
                    .map(root -> root.subject().className())
                    .filter(root ->
                            tried.add(List.of(root, sighting.where().situation().annotations())))
                    .ifPresent(root -> tryEarly(sighting.where().situation(), root));
        }
    }

    private void tryEarly(Trial from, String root) {
        Trial situation = from.with(
                scenario -> scenario.withEarly(root),
                "@WithEarlyAutoConfiguration(names = " + Names.quoted(root) + ")");
        String name = from.nameOfTrial(Names.withoutPackage(root) + " as early as it can be");
        trials.attempt(KIND, name, situation, run -> {
            List<Fault> faults = run.subjects(Role.UNDER_TEST).stream()
                    .flatMap(subject -> subject.conditionsWithMembers()
                            .flatMap(condition -> fault(run, subject, condition, true).stream()))
                    .toList();
            return faults.isEmpty() && run.failure().isPresent()
                    ? new Crash(run, trials.testClass())
                            .inconclusive("it fails in this order, but no bean condition under test ran too early.")
                    : new Verdict(faults, "");
        });
    }

    private static Optional<Fault> fault(Run run, SubjectNode subject, ConditionNode condition, boolean reordered) {
        Optional<Root> consumer = run.rootOf(subject.className());
        if (condition.laterBeans().isEmpty() || consumer.isEmpty() || wouldBackOff(subject, condition)) {
            return Optional.empty();
        }
        BeanFacts bean = condition.laterBeans().get(0);
        // Without a known provider there is no order to declare.
        Optional<Root> provider = run.rootOf(bean.owner())
                .filter(found -> !isIntended(run, consumer.get(), found, condition, bean, reordered));
        return provider.map(found -> new Fault(
                KIND,
                subject.id(),
                Words.paragraphs(
                        condition.declaration().label() + " on " + subject.name()
                                + (reordered
                                        ? " holds only thanks to alphabetical order. Nothing declares "
                                                + consumer.get().subject().name() + " after "
                                                + found.subject().name() + ", so any other starter can pull it forward:"
                                        : " runs before " + found.subject().name()
                                                + " defines the bean that it looks for:"),
                        TreeText.branches(run, List.of(subject)),
                        Diagnoses.lateBean(run, subject, condition)),
                isSame(found, consumer.get())
                        ? subject.id()
                        : consumer.get().subject().className() + " "
                                + found.subject().className()));
    }

    private static boolean isIntended(
            Run run, Root consumer, Root provider, ConditionNode condition, BeanFacts bean, boolean reordered) {
        boolean addsToIt = condition.outcome() == Outcome.MATCHED;
        if (isSame(consumer, provider)) {
            // Within one class, a default that is followed by a further bean of its type is a common design.
            return addsToIt;
        }
        boolean declaredFirst = consumer.before().contains(provider.subject().className())
                || provider.after().contains(consumer.subject().className());
        boolean isFallback = run.conditionsGuarding(bean.owner() + "#" + bean.method())
                .anyMatch(guard -> guard.declaration().is("ConditionalOnMissingBean"));
        return (declaredFirst && (addsToIt || isFallback)) || (reordered && provider.order() < consumer.order());
    }

    /** Whether the later bean would only have made another of the subject's conditions say no. */
    private static boolean wouldBackOff(SubjectNode subject, ConditionNode condition) {
        BeanFacts bean = condition.laterBeans().get(0);
        return condition.outcome() == Outcome.DID_NOT_MATCH
                && subject.conditions().stream()
                        .map(ConditionNode::declaration)
                        .filter(other -> other.is("ConditionalOnMissingBean"))
                        .anyMatch(other -> other.values("name").contains(bean.name())
                                || other.values("value", "type").stream().anyMatch(bean.types()::contains));
    }

    private static boolean isSame(Root one, Root other) {
        return one.subject().className().equals(other.subject().className());
    }

    private static List<BeanFacts> found(ConditionNode condition) {
        return condition.search().map(BeanSearch::found).orElse(List.of());
    }
}
