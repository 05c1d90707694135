package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/** A default that backed off for another auto-configuration's bean, with no declared order between the two. */
record Displacement(SubjectNode loser, BeanFacts winner, String cause) {

    static List<Displacement> in(Run run) {
        List<Displacement> all = new ArrayList<>();
        for (SubjectNode subject : run.subjects()) {
            subject.conditionsWithMembers()
                    .filter(condition -> !subject.isActive()
                            && condition.declaration().is("ConditionalOnMissingBean")
                            && condition.mayHaveRefused())
                    .flatMap(condition -> condition.foundBeans().stream())
                    .forEach(bean -> between(run, subject, bean).ifPresent(all::add));
        }
        return all;
    }

    static Optional<Displacement> between(Run run, SubjectNode loser, BeanFacts winner) {
        return run.rootOf(loser.className())
                .flatMap(second -> run.rootOf(winner.owner())
                        .filter(first -> first.isAutoConfiguration()
                                && second.isAutoConfiguration()
                                && !LateProvider.nameOf(first).equals(LateProvider.nameOf(second))
                                && !LateProvider.isOrderedBefore(run, first, second)
                                && !LateProvider.isOrderedBefore(run, second, first))
                        .map(first -> new Displacement(
                                loser,
                                winner,
                                "order of "
                                        + new TreeSet<>(
                                                List.of(LateProvider.nameOf(first), LateProvider.nameOf(second))))));
    }
}
