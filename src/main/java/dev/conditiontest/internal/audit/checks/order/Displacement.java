package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Root;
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

    /** The defaults that would have backed off if the other's bean had come first. */
    static List<Displacement> avoidedByLuckIn(Run run) {
        List<Displacement> all = new ArrayList<>();
        for (SubjectNode subject : run.subjects()) {
            subject.conditionsWithMembers()
                    .filter(ConditionNode::backsOff)
                    .flatMap(condition -> condition.laterBeans().stream())
                    .forEach(bean -> between(run, subject, bean).ifPresent(all::add));
        }
        return all;
    }

    private static Optional<Displacement> between(Run run, SubjectNode loser, BeanFacts winner) {
        Optional<Root> first = run.rootOf(winner.owner()).filter(Root::isAutoConfiguration);
        Optional<Root> second = run.rootOf(loser.className()).filter(Root::isAutoConfiguration);
        if (first.isEmpty()
                || second.isEmpty()
                || first.get().className().equals(second.get().className())) {
            return Optional.empty();
        }
        if (LateProvider.isOrderedBefore(run, first.get(), second.get())
                || LateProvider.isOrderedBefore(run, second.get(), first.get())) {
            return Optional.empty();
        }
        return Optional.of(new Displacement(
                loser,
                winner,
                new Cause.Unordered(Set.of(first.get().className(), second.get().className()))));
    }
}
