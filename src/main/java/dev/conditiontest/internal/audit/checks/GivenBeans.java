package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.core.annotation.MergedAnnotations;

/** Gives a condition that waits for a bean a mock of it, so that what stands behind it is audited too. */
public final class GivenBeans implements Consumer<Reached> {

    private final Trials trials;
    private final Set<String> seen = new HashSet<>();

    public GivenBeans(Trials trials) {
        this.trials = trials;
    }

    @Override
    public void accept(Reached from) {
        for (SubjectNode subject : trials.code().subjectsOf(from.run())) {
            if (!subject.isActive() && trials.reached().stream().noneMatch(other -> other.isActive(subject.id()))) {
                subject.conditionsWithMembers()
                        .filter(condition -> condition.mayHaveRefused()
                                && condition.declaration().isOnBean()
                                && !condition.declaration().is("ConditionalOnMissingBean"))
                        .filter(condition ->
                                condition.search().isPresent() && seen.add(subject.id() + condition.declaration()))
                        .toList()
                        .forEach(condition -> give(from, subject, condition));
            }
        }
    }

    private void give(Reached from, SubjectNode subject, ConditionNode condition) {
        List<String> unmet = condition.search().orElseThrow().unmet();
        List<String> names = condition.declaration().values("name");
        if (unmet.isEmpty() || !unmet.stream().allMatch(wanted -> names.contains(wanted) || trials.canName(wanted))) {
            return;
        }
        boolean inParent = condition.declaration().value("search").equals("ANCESTORS");
        Trial trial = from.trial();
        for (String wanted : unmet) {
            trial = names.contains(wanted)
                    ? trial.withOwnBean(typeInjectedAs(wanted, subject), wanted, Optional.empty(), inParent)
                    : trial.withOwnBean(wanted, "given" + Names.simple(wanted), Optional.empty(), inParent);
        }
        trials.explore(
                Finding.Kind.BACK_OFF,
                from,
                "with a bean for " + unmet.stream().map(Names::simple).collect(joining(", ")),
                trial,
                crash -> crash.inconclusive("a mock may not be enough for what the bean turned on."));
    }

    /** A bean that is wanted by name has the type of the parameter of that name, if there is one. */
    private String typeInjectedAs(String name, SubjectNode subject) {
        return subject.flatten().stream()
                .flatMap(member -> trials.types().methodOf(member).stream())
                .flatMap(method -> Arrays.stream(method.getParameters()))
                .filter(parameter -> parameter.getName().equals(name)
                        || MergedAnnotations.from(parameter)
                                .get(Qualifier.class)
                                .getValue("value")
                                .equals(Optional.of(name)))
                .map(parameter -> parameter.getType().getName())
                .filter(trials::canName)
                .findFirst()
                .orElse(Object.class.getName());
    }
}
