package dev.conditiontest.internal.audit.results;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.report.Outcome;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A configuration or a bean method that was active in no trial that started, and so has not been audited.
 *
 * @param below the configurations in it, or that it imports, that were never active either
 * @param why with what to add to reach it
 */
public record NeverActive(String id, String name, boolean isMethod, List<String> below, String why) {

    /** A subject as it was in the trial in which the most of its conditions matched. */
    private record Closest(Run run, SubjectNode subject) {

        long matches() {
            return subject.conditions().stream()
                    .filter(condition -> condition.outcome() == Outcome.MATCHED)
                    .count();
        }
    }

    /** Only the outermost ones. */
    static List<NeverActive> in(Observations seen) {
        Map<String, Closest> idle = new LinkedHashMap<>();
        for (Observation where : seen.all()) {
            for (SubjectNode subject : seen.code().subjectsOf(where.run())) {
                if (!seen.wasActive(subject.id())) {
                    idle.merge(
                            subject.id(),
                            new Closest(where.run(), subject),
                            (old, next) -> next.matches() > old.matches() ? next : old);
                }
            }
        }
        Set<String> inner = new HashSet<>();
        idle.values()
                .forEach(one -> one.subject().flatten().stream().skip(1).forEach(member -> inner.add(member.id())));
        inner.removeAll(seen.code().roots());
        return idle.values().stream()
                .filter(one ->
                        !inner.contains(one.subject().id()) && one.subject().outcome() != Outcome.OVERRIDDEN)
                .map(one -> of(one, member -> idle.containsKey(member.id()) && inner.contains(member.id())))
                .toList();
    }

    private static NeverActive of(Closest closest, Predicate<SubjectNode> isIdleToo) {
        SubjectNode subject = closest.subject();
        List<String> below = subject.flatten().stream()
                .skip(1)
                .filter(member -> !member.isMethod() && isIdleToo.test(member))
                .map(SubjectNode::name)
                .toList();
        String hints = subject.conditions().stream()
                .filter(ConditionNode::mayHaveRefused)
                .map(condition -> "To reach it, add " + whatToAdd(condition, closest.run()))
                .collect(joining("\n"));
        String why = Words.paragraphs(RunText.about(closest.run(), List.of(subject)), hints);
        return new NeverActive(subject.id(), subject.name(), subject.isMethod(), below, Secrets.maskPatterns(why));
    }

    private static String whatToAdd(ConditionNode condition, Run run) {
        TypedCondition typed = condition.declaration().typed();
        if (typed instanceof TypedCondition.OnClass classes && classes.wantsThem()) {
            List<String> absent = classes.names().stream()
                    .filter(name -> !run.lookups().isOnClassPath(name))
                    .toList();
            return "the dependency with " + String.join(" and ", absent.isEmpty() ? classes.names() : absent)
                    + " to the test class path.";
        }
        if (typed instanceof TypedCondition.OnProperty named) {
            return "@WithProperty for " + String.join(" and ", named.keys()) + ", with what the feature then needs.";
        }
        if (condition.backsOff()) {
            return "what keeps that bean away, such as spring.autoconfigure.exclude.";
        }
        return typed instanceof TypedCondition.OnBean
                ? "a @WithBean that works, or @WithApplication with the dependency that defines the bean."
                : "the annotations that make " + condition.annotation() + " match.";
    }
}
