package dev.conditiontest.internal.audit.engine;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.spring.runs.EnvironmentReader;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** A trial whose context was recorded to its end. */
public sealed interface Observation extends TrialResult permits TrialResult.Started, TrialResult.Crashed {

    Recording recording();

    default boolean started() {
        return this instanceof Started;
    }

    default Run run() {
        return recording().run();
    }

    default Wiring wiring() {
        return recording().wiring();
    }

    default Activity activity() {
        return recording().activity();
    }

    default EnvironmentSnapshot environment() {
        return recording().environment();
    }

    /** Whether the environment had a value for a key. */
    default Predicate<String> heldKeys() {
        return EnvironmentReader.heldBy(environment());
    }

    /** The properties that its conditions read, each in its uniform spelling. */
    default Set<String> keysOfConditions() {
        return run().calls().stream()
                .flatMap(call -> call.properties().stream())
                .map(read -> PropertyKey.uniform(read.key()))
                .collect(toSet());
    }

    default List<BeanFacts> beansOf(SubjectNode subject) {
        String method = subject.methodName().orElse("");
        return run().beans().stream()
                .filter(bean -> bean.owner().equals(subject.className())
                        && bean.method().equals(method))
                .toList();
    }

    /** What the subject's beans were given. */
    default List<Wiring.Injection> injectionsInto(SubjectNode subject) {
        Set<String> names = beansOf(subject).stream().map(BeanFacts::name).collect(toSet());
        return wiring().injections().stream()
                .filter(injection -> names.contains(injection.consumer()))
                .toList();
    }

    default List<BeanFacts> providersOf(SubjectNode subject) {
        return injectionsInto(subject).stream()
                .flatMap(injection -> run().bean(injection.provider()).stream())
                .toList();
    }

    default boolean hasOnlyOne(String type) {
        return run().beans().stream()
                        .filter(bean -> bean.types().contains(type))
                        .count()
                == 1;
    }
}
