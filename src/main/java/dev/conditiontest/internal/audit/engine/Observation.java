package dev.conditiontest.internal.audit.engine;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.spring.runs.EnvironmentReader;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What one trial showed.
 *
 * @param uncovered the subjects under test that it was the first to have in effect
 */
public record Observation(Trial trial, ContextLauncher.Inspection inspection, List<SubjectNode> uncovered) {
    public Run run() {
        return inspection.run();
    }

    public Wiring wiring() {
        return inspection.wiring();
    }

    public Activity activity() {
        return inspection.activity();
    }

    /** Tells whether the environment had a value for a key. */
    public Predicate<String> heldKeys() {
        return EnvironmentReader.heldBy(inspection.environment());
    }

    public boolean started() {
        return run().failure().isEmpty();
    }

    public List<BeanFacts> beansOf(SubjectNode subject) {
        return run().beans().stream()
                .filter(bean -> bean.owner().equals(subject.className())
                        && bean.method().equals(subject.methodName().orElse("")))
                .toList();
    }

    /** What the subject's beans were given. */
    public List<Wiring.Injection> injectionsInto(SubjectNode subject) {
        Set<String> names = beansOf(subject).stream().map(BeanFacts::name).collect(toSet());
        return wiring().injections().stream()
                .filter(injection -> names.contains(injection.consumer()))
                .toList();
    }

    public List<BeanFacts> providersOf(SubjectNode subject) {
        return injectionsInto(subject).stream()
                .flatMap(injection -> run().bean(injection.provider()).stream())
                .toList();
    }

    public boolean hasOnlyOne(String type) {
        return run().beans().stream()
                        .filter(bean -> bean.types().contains(type))
                        .count()
                == 1;
    }
}
