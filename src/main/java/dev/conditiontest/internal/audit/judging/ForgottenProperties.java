package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.drivers.DummyValues;
import dev.conditiontest.internal.drivers.PropertyDriver;
import dev.conditiontest.internal.model.Activity;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Finds out whether an application crashes for a property that other profiles define, and the active ones do not. */
public final class ForgottenProperties {
    private ForgottenProperties() {}

    /** Dummy values for the fewest such properties with which a control trial gets further. Empty if there are none. */
    public static List<Change.Dummy> behind(Crash crash, Observations seen, TrialEngine engine) {
        CodeUnderTest code = seen.code();
        if (!code.isApplication() || !crash.result().isThrownByCode()) {
            return List.of();
        }
        Predicate<List<Change.Dummy>> getsFurther = values -> Progress.of(
                        crash.result().recording(), engine.control(crash.trial().with(values)), code)
                == Progress.GETS_FURTHER;
        List<Change.Dummy> candidates = candidates(crash, seen);
        return candidates.isEmpty() || !getsFurther.test(candidates)
                ? List.of()
                : Reduction.of(candidates, getsFurther);
    }

    /**
     * Those that the failing beans or the application's own code asked for. A value would switch what a condition
     * reads.
     */
    private static List<Change.Dummy> candidates(Crash crash, Observations seen) {
        CodeUnderTest code = seen.code();
        Predicate<String> isHeld = crash.result().heldKeys();
        Set<String> switches = crash.result().keysOfConditions();

        Map<String, Change.Dummy> byKey = new TreeMap<>();
        for (Activity.KeyRead read : crash.result().activity().keys()) {
            boolean isRelevant =
                    crash.failure().failingBeans().contains(read.asker().bean())
                            || crash.run()
                                    .bean(read.asker().bean())
                                    .filter(bean -> bean.types().stream().anyMatch(code::owns))
                                    .isPresent()
                            || seen.readerOf(read.asker(), crash.result()).isPresent();
            String key = PropertyKey.uniform(read.key());
            if (isRelevant
                    && !switches.contains(key)
                    && !isHeld.test(read.key())
                    && !code.applicationFiles()
                            .profileSpecificDefinitionsOf(read.key())
                            .isEmpty()) {
                byKey.putIfAbsent(key, dummyFor(read, code));
            }
        }
        return List.copyOf(byKey.values());
    }

    /** Never another profile's value, which may be a secret or a real address. */
    private static Change.Dummy dummyFor(Activity.KeyRead read, CodeUnderTest code) {
        PropertyDriver driver = code.analysis().propertyDriver();
        Change.Property harmless = driver.harmless(read.key(), driver.typeOf(read));
        return harmless.choice() == Change.Property.Choice.MADE_UP_PATH
                ? new Change.Dummy(read.key(), DummyValues.of(read.key(), read.key(), "", code.loader()))
                : new Change.Dummy(harmless.key(), harmless.value());
    }
}
