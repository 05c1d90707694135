package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A default that backed off for another auto-configuration's bean, with no declared order between the two. */
record Displacement(SubjectNode loser, BeanFacts winner, Cause cause) {

    static List<Displacement> in(Run run) {
        List<Displacement> all = new ArrayList<>();
        for (SubjectNode subject : run.subjects()) {
            subject.conditionsWithMembers()
                    .filter(condition -> !subject.isActive() && condition.backsOff() && condition.mayHaveRefused())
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
                                && !first.className().equals(second.className())
                                && !LateProvider.isOrderedBefore(run, first, second)
                                && !LateProvider.isOrderedBefore(run, second, first))
                        .map(first -> new Displacement(
                                loser, winner, new Cause.Unordered(Set.of(first.className(), second.className())))));
    }
}
