package dev.conditiontest.internal.launch;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts back the system properties that a context changes. That waits until the last context in the JVM has closed,
 * since one that started meanwhile found the new values and may rely on them.
 */
public final class ChangedProperties {
    private static final Map<Object, Change> CHANGES = new HashMap<>();
    private static int open;

    private final boolean takesBackAdded;
    private boolean isOpen;

    private record Change(@Nullable Object before, @Nullable Object after) {}

    public ChangedProperties(boolean takesBackAdded) {
        this.takesBackAdded = takesBackAdded;
    }

    /** What is set outside these steps is the test's own business. */
    public void during(Runnable step) {
        synchronized (CHANGES) {
            open += isOpen ? 0 : 1;
            isOpen = true;
        }
        Map<Object, Object> before = new HashMap<>(System.getProperties());
        try {
            step.run();
        } finally {
            note(before, new HashMap<>(System.getProperties()));
        }
    }

    public void close() {
        synchronized (CHANGES) {
            if (isOpen && --open == 0) {
                CHANGES.forEach((key, change) -> System.getProperties()
                        .compute(key, (same, now) -> Objects.equals(now, change.after()) ? change.before() : now));
                CHANGES.clear();
            }
            isOpen = false;
        }
    }

    private void note(Map<Object, Object> before, Map<Object, Object> after) {
        synchronized (CHANGES) {
            Stream.concat(before.keySet().stream(), takesBackAdded ? after.keySet().stream() : Stream.empty())
                    .filter(key -> !Objects.equals(before.get(key), after.get(key)))
                    .forEach(key -> CHANGES.merge(
                            key,
                            new Change(before.get(key), after.get(key)),
                            (first, last) -> new Change(first.before(), last.after())));
        }
    }
}
