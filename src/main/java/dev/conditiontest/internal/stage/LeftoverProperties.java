package dev.conditiontest.internal.stage;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Takes back the system properties that applications set as they start. They stay until the last application in the JVM
 * has closed, since one that started meanwhile found them set and may rely on them.
 */
public final class LeftoverProperties {

    private static final Map<Object, Object> ADDED = new HashMap<>();
    private static int open;

    private final Set<Object> before = Set.copyOf(System.getProperties().keySet());
    private boolean isClosed;

    /** Call it before the application starts. */
    public LeftoverProperties() {
        synchronized (ADDED) {
            open++;
        }
    }

    /** What is set from now on is the test's own business. */
    public void noteStarted() {
        Map<Object, Object> now = new HashMap<>(System.getProperties());
        now.keySet().removeAll(before);
        synchronized (ADDED) {
            ADDED.putAll(now);
        }
    }

    public void close() {
        synchronized (ADDED) {
            if (!isClosed && --open == 0) {
                ADDED.forEach(System.getProperties()::remove);
                ADDED.clear();
            }
            isClosed = true;
        }
    }
}
