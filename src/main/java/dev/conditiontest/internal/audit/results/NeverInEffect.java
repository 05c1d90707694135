package dev.conditiontest.internal.audit.results;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A configuration that was in effect in no trial that started, and so has not been audited.
 *
 * @param below the configurations in it, or that it imports, that share its fate
 * @param why with what to add to reach it
 */
public record NeverInEffect(String name, boolean isAutoConfiguration, List<String> below, String why) {
    /** Only the outermost: those below them are in {@code below}. */
    public static List<NeverInEffect> in(Observations seen) {
        Map<String, List<Map.Entry<Run, SubjectNode>>> idle = new LinkedHashMap<>();
        for (Observation where : seen.all()) {
            seen.code().subjectsOf(where.run()).stream()
                    .filter(subject -> !subject.isMethod() && !seen.wasActive(subject.id()))
                    .forEach(subject -> idle.computeIfAbsent(subject.id(), key -> new ArrayList<>())
                            .add(Map.entry(where.run(), subject)));
        }
        Set<String> roots = seen.baseline().run().rootsOf(Role.UNDER_TEST).stream()
                .map(SubjectNode::id)
                .collect(toSet());
        Set<String> inner = idle.values().stream()
                .flatMap(runs -> runs.get(0).getValue().flatten().stream().skip(1))
                .map(SubjectNode::id)
                .collect(toSet());
        return idle.entrySet().stream()
                .filter(one -> roots.contains(one.getKey()) || !inner.contains(one.getKey()))
                .map(one -> {
                    // From the trial in which the most of its conditions matched.
                    Map.Entry<Run, SubjectNode> closest = Collections.max(
                            one.getValue(),
                            Comparator.comparingLong(run -> run.getValue().conditions().stream()
                                    .filter(condition -> condition.outcome() == Outcome.MATCHED)
                                    .count()));
                    SubjectNode subject = closest.getValue();
                    return new NeverInEffect(
                            subject.name(),
                            roots.contains(one.getKey()),
                            subject.flatten().stream()
                                    .skip(1)
                                    .filter(member -> !member.isMethod()
                                            && idle.containsKey(member.id())
                                            && !roots.contains(member.id()))
                                    .map(SubjectNode::name)
                                    .toList(),
                            Words.paragraphs(
                                    RunText.about(closest.getKey(), List.of(subject)),
                                    subject.conditions().stream()
                                            .filter(ConditionNode::mayHaveRefused)
                                            .map(condition -> "To reach it, add " + whatToAdd(condition))
                                            .collect(joining("\n"))));
                })
                .toList();
    }

    private static String whatToAdd(ConditionNode condition) {
        return condition
                .as(TypedCondition.OnClass.class)
                .filter(TypedCondition.OnClass::wantsThem)
                .map(classes ->
                        "the dependency with " + String.join(" and ", classes.names()) + " to the test class path.")
                .or(() -> condition
                        .as(TypedCondition.OnProperty.class)
                        .map(named -> "@WithProperty for " + String.join(" and ", named.keys())
                                + ", with what the feature then needs."))
                .or(() -> condition
                        .as(TypedCondition.OnBean.class)
                        .map(bean -> condition.backsOff()
                                ? "what keeps that bean away, such as spring.autoconfigure.exclude."
                                : "a @WithBean that works, or @WithApplication"
                                        + " with the dependency that defines the bean."))
                .orElse("the annotations that make " + condition.annotation() + " match.");
    }
}
