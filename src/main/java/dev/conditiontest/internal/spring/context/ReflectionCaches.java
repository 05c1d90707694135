package dev.conditiontest.internal.spring.context;

import dev.conditiontest.internal.classpath.FreshClassLoader;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Spring empties its caches of methods, annotations and generic types after each start, to save an application's
 * memory. They hold only what a class's code says, and the next test needs the same again.
 */
final class ReflectionCaches {
    private static final int RESETS_SKIPPED = 24;
    private static final AtomicInteger FRESH_RESETS = new AtomicInteger();

    private ReflectionCaches() {}

    /** The caches keep the classes of a trial's own loader from being unloaded, so they are emptied now and then. */
    static boolean areDueForReset(ClassLoader loader) {
        return loader instanceof FreshClassLoader && FRESH_RESETS.incrementAndGet() % RESETS_SKIPPED == 0;
    }
}
