package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import java.util.Map;

/** An application that initializes lazily must start too. */
public final class LazyInitialization {

    private static final Finding.Kind KIND = Finding.Kind.TOGGLE;
    private static final String KEY = "spring.main.lazy-initialization";

    private LazyInitialization() {}

    public static void check(Trials trials) {
        // Little is created in such an application, so only the test's own scenario and those with a filter or a
        // processor can fail.
        trials.uncovering().stream()
                .filter(where ->
                        !trials.isFixed(KEY) && (where.trial().annotations().isEmpty() || hasInfrastructure(where)))
                .forEach(where -> {
                    Trial trial = where.trial().withProperties(Map.of(KEY, "true"));
                    trials.attempt(
                            KIND,
                            where.trial().nameOf("with " + KEY + "=true"),
                            trial,
                            run -> trials.judgeCrash(
                                    run,
                                    trial,
                                    where,
                                    crash -> crash.judge(
                                            KIND,
                                            culprit -> "With " + KEY + "=true the application fails to start. If "
                                                    + culprit
                                                    + " defines a LazyInitializationExcludeFilter or a post-processor,"
                                                    + " make that method static:",
                                            true)));
                });
    }

    private static boolean hasInfrastructure(Reached where) {
        return where.uncovered().stream()
                .flatMap(subject -> where.beansOf(subject).stream())
                .flatMap(bean -> bean.types().stream())
                .anyMatch(type -> type.matches("org\\.springframework\\..*(LazyInitializationExcludeFilter"
                        + "|PostProcessor|Lifecycle|SmartInitializingSingleton)"));
    }
}
