package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithProfile;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/**
 * The test class to paste a suggestion into, and what is known of a run with nothing added.
 *
 * @param place its name; empty if no test has the auto-configuration
 * @param annotations what a test there needs to have the auto-configuration
 * @param run empty unless it started and had no other annotations
 */
record TargetTestClass(String place, List<String> annotations, List<String> profiles, Optional<Run> run) {
    static final TargetTestClass NONE = new TargetTestClass("", List.of("@ConditionTest"), List.of(), Optional.empty());

    private static final List<Class<? extends Annotation>> STRUCTURAL =
            List.of(ConditionTest.class, WithApplication.class, WithAutoConfiguration.class, WithConfiguration.class);

    static TargetTestClass of(Scenario scenario, Method test, Optional<Run> run) {
        List<Class<?>> own = MergedAnnotations.from(test).stream()
                .<Class<?>>map(MergedAnnotation::getType)
                .filter(type -> type.getPackageName().equals(ConditionTest.class.getPackageName())
                        && type.getEnclosingClass() == null)
                .toList();
        List<String> annotations = new ArrayList<>();
        if (own.contains(ConditionTest.class)) {
            List<String> names = scenario.classesOf(Role.UNDER_TEST);
            annotations.add("@ConditionTest(names = " + Names.quotedArray(names) + ")");
        }
        if (own.contains(WithAutoConfiguration.class)) {
            annotations.add(
                    "@WithAutoConfiguration(names = " + Names.quotedArray(scenario.classesOf(Role.SUPPORTING)) + ")");
        }
        if (own.contains(WithConfiguration.class)) {
            annotations.add("@WithConfiguration("
                    + Names.array(scenario.classesOf(Role.USER).stream()
                            .map(name -> Names.canonical(name) + ".class")
                            .toList())
                    + ")");
        }
        if (own.contains(WithApplication.class)) {
            annotations.add("@WithApplication");
        }
        return new TargetTestClass(
                Names.withoutPackage(scenario.testClass().getName()),
                annotations,
                own.contains(WithProfile.class) ? List.of() : scenario.profiles(),
                run.filter(whole -> whole.failure().isEmpty() && STRUCTURAL.containsAll(own)));
    }

    /** One whose run is known is best, then one that needs the least. */
    boolean isBetterThan(TargetTestClass other) {
        return run.isPresent() == other.run.isPresent()
                ? annotations.size() < other.annotations.size()
                : run.isPresent();
    }

    /** The condition as it was in the run, if it was evaluated there. */
    Optional<ConditionNode> seen(RequiredOutcome outcome) {
        return run.stream()
                .flatMap(whole -> whole.subjects().stream())
                .filter(subject -> subject.id().equals(outcome.subject().id()))
                .flatMap(subject -> subject.conditions().stream()
                        .filter(condition -> new RequiredOutcome(subject, condition, true)
                                .id()
                                .equals(outcome.id())))
                .filter(ConditionNode::hasVerdict)
                .findFirst();
    }

    boolean has(RequiredOutcome outcome) {
        return seen(outcome)
                .filter(condition -> (condition.outcome() == Outcome.MATCHED) == outcome.match())
                .isPresent();
    }

    List<BeanFacts> beans() {
        return run.map(Run::beans).orElse(List.of());
    }
}
