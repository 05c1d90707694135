package dev.conditiontest.internal.audit.judging;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.internal.properties.PropertyUsages;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds out whether a crash comes of a property that has no value, by starting the application with harmless values.
 */
final class MissingProperties {

    private static final int MOST_CONTROLS_TO_FIND_ANY = 12;

    private final Crash crash;
    private final Observations seen;
    private final CodeUnderTest code;
    private final TrialEngine engine;
    private final Predicate<String> isHeld;
    private int controls;

    MissingProperties(Crash crash, Observations seen, TrialEngine engine) {
        this.crash = crash;
        this.seen = seen;
        this.code = seen.code();
        this.engine = engine;
        this.isHeld = crash.result().heldKeys();
    }

    /** It names the properties without which the control does not get as far. */
    Optional<String> excuse() {
        if (!crash.result().isThrownByCode()) {
            return Optional.empty();
        }
        Map<String, Change.Property> values = new LinkedHashMap<>();
        addThoseOfTheFailingCode(values);
        Optional<List<Change.Property>> helping = search(List.copyOf(values.values()));
        int nearest = values.size();
        addThoseOfTheWholeStarter(values);
        if (helping.isEmpty() && values.size() > nearest) {
            helping = search(List.copyOf(values.values()));
        }
        return helping.map(this::onlyThoseNeeded)
                .map(needed -> "a property is missing. Give the test a @WithProperty for "
                        + needed.stream().map(Change.Property::key).collect(joining(" and ")) + ".");
    }

    /** If one of the values breaks something sooner, each half is tried without the other. */
    private Optional<List<Change.Property>> search(List<Change.Property> values) {
        if (values.isEmpty() || controls++ >= MOST_CONTROLS_TO_FIND_ANY) {
            return Optional.empty();
        }
        Progress progress = Progress.of(crash.result().recording(), control(values), code);
        if (progress == Progress.GETS_FURTHER) {
            return Optional.of(values);
        }
        if (progress == Progress.FAILS_ALIKE || values.size() == 1) {
            return Optional.empty();
        }
        int half = values.size() / 2;
        return search(values.subList(0, half)).or(() -> search(values.subList(half, values.size())));
    }

    private List<Change.Property> onlyThoseNeeded(List<Change.Property> values) {
        Recording withAll = control(values).recordingIfAny().orElseThrow();
        return Reduction.of(values, fewer -> {
            TrialResult result = control(fewer);
            if (withAll.run().failure().isEmpty()) {
                return result.recordingIfAny()
                        .filter(recording -> recording.run().failure().isEmpty())
                        .isPresent();
            }
            return Progress.of(crash.result().recording(), result, code) == Progress.GETS_FURTHER;
        });
    }

    private TrialResult control(List<Change.Property> values) {
        return engine.control(crash.trial().with(values));
    }

    /**
     * Those that the exception names, that were read for the failing bean, or whose bound value the failing code takes.
     */
    private void addThoseOfTheFailingCode(Map<String, Change.Property> values) {
        Set<String> named = Rejections.wordsIn(crash.failure()).stream()
                .map(PropertyKey::uniform)
                .collect(toSet());
        for (Activity.KeyRead read : crash.result().activity().keys()) {
            boolean isForTheFailingBean = crash.failure()
                            .failingBean()
                            .equals(Optional.of(read.asker().bean()))
                    && needsAValue(read);
            if (isForTheFailingBean || (named.contains(PropertyKey.uniform(read.key())) && !read.isBinding())) {
                add(read, values);
            }
        }
        List<MethodModel> failing = new ArrayList<>();
        for (StackTraceElement frame : new FaultLocator(crash.run(), code).ownFrames()) {
            failing.addAll(code.analysis().codeFrom(frame.getClassName(), frame.getMethodName()));
        }
        for (PropertyDefinition property : unsetBoundProperties()) {
            if (named.contains(PropertyKey.uniform(property.key()))
                    || failing.stream().anyMatch(method -> PropertyUsages.reads(method, property))) {
                add(property.key(), property.type(), values);
            }
        }
    }

    /** A key that a condition reads is left out, since its value would switch something. */
    private void addThoseOfTheWholeStarter(Map<String, Change.Property> values) {
        Set<String> switches = crash.result().keysOfConditions();
        for (Activity.KeyRead read : crash.result().activity().keys()) {
            if (needsAValue(read)
                    && !switches.contains(PropertyKey.uniform(read.key()))
                    && seen.readerOf(read.asker(), crash.result()).isPresent()) {
                add(read, values);
            }
        }
        for (PropertyDefinition property : unsetBoundProperties()) {
            if (!switches.contains(PropertyKey.uniform(property.key()))) {
                add(property.key(), property.type(), values);
            }
        }
    }

    /** The binder asks for every key of a class, and Spring asks for keys of its own. */
    private boolean needsAValue(Activity.KeyRead read) {
        boolean hasADefault = crash.result().activity().keys().stream()
                .anyMatch(other -> other.hasDefault()
                        && other.key().equals(read.key())
                        && other.asker().equals(read.asker()));
        return !hasADefault
                && !read.asker().className().isEmpty()
                && !read.key().contains("[");
    }

    private List<PropertyDefinition> unsetBoundProperties() {
        return code.properties().all().stream()
                .filter(property -> !property.holder().isEmpty() && !property.hasValue())
                .toList();
    }

    private void add(Activity.KeyRead read, Map<String, Change.Property> values) {
        add(read.key(), code.analysis().propertyDriver().typeOf(read), values);
    }

    private void add(String key, Class<?> type, Map<String, Change.Property> values) {
        if (!isHeld.test(key)) {
            values.putIfAbsent(
                    PropertyKey.uniform(key), code.analysis().propertyDriver().harmless(key, type));
        }
    }
}
