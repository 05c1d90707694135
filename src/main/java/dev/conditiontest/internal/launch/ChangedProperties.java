package dev.conditiontest.internal.launch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The system properties that one context has changed. They are put back when it closes. If another open context started
 * with the new value, and so may rely on it, that context takes the change over.
 */
public final class ChangedProperties {

    private static final List<ChangedProperties> OPEN = new ArrayList<>();

    private final boolean takesBackAdded;
    private final Thread owner = Thread.currentThread();
    private final Map<Object, Change> changes = new HashMap<>();
    private Map<Object, Object> foundAtStart = Map.of();
    private Map<Object, Object> foundBeforeStep = new HashMap<>();

    private record Change(@Nullable Object before, @Nullable Object after) {

        Change followedBy(Change next) {
            return new Change(before, next.after);
        }
    }

    public ChangedProperties(boolean takesBackAdded) {
        this.takesBackAdded = takesBackAdded;
    }

    /** Undoes what the open contexts of this thread have changed, until the returned action is run. */
    public static Runnable setAsideOwn() {
        Map<Object, Change> undone = new HashMap<>();
        synchronized (OPEN) {
            for (ChangedProperties context : OPEN) {
                if (context.owner.equals(Thread.currentThread())) {
                    context.changes.forEach((key, change) -> undone.merge(key, change, Change::followedBy));
                }
            }
        }
        undone.forEach((key, change) -> replace(key, change.after(), change.before()));
        return () -> undone.forEach((key, change) -> replace(key, change.before(), change.after()));
    }

    /** Whether a test that runs in parallel has changed the property, and will put it back. */
    public static boolean isChangedByAnotherThread(Object key) {
        synchronized (OPEN) {
            return OPEN.stream()
                    .anyMatch(context ->
                            !context.owner.equals(Thread.currentThread()) && context.changes.containsKey(key));
        }
    }

    /** What is set outside these steps is the test's own business. */
    public void during(Runnable step) {
        Map<Object, Object> before;
        // Under the lock, so that no other context takes a property back between this look and the registration.
        synchronized (OPEN) {
            before = new HashMap<>(System.getProperties());
            foundBeforeStep = before;
            if (!OPEN.contains(this)) {
                foundAtStart = new HashMap<>(before);
                OPEN.add(this);
            }
        }
        try {
            step.run();
        } finally {
            synchronized (OPEN) {
                note(before, new HashMap<>(System.getProperties()));
            }
        }
    }

    public void close() {
        synchronized (OPEN) {
            OPEN.remove(this);
            changes.forEach(this::undoOrHandOver);
            changes.clear();
        }
    }

    private void undoOrHandOver(Object key, Change change) {
        for (ChangedProperties other : OPEN) {
            if (Objects.equals(other.foundAtStart.get(key), change.after())) {
                other.changes.merge(key, change, (later, earlier) -> earlier.followedBy(later));
                return;
            }
        }
        replace(key, change.after(), change.before());
        // A context that is in the middle of a step must not take this for its own change, and undo it later.
        for (ChangedProperties other : OPEN) {
            other.foundBeforeStep.compute(
                    key, (same, found) -> Objects.equals(found, change.after()) ? change.before() : found);
        }
    }

    private void note(Map<Object, Object> before, Map<Object, Object> after) {
        Set<Object> keys = new HashSet<>(before.keySet());
        if (takesBackAdded) {
            keys.addAll(after.keySet());
        }
        keys.removeIf(key -> Objects.equals(before.get(key), after.get(key)));
        keys.forEach(key -> changes.merge(key, new Change(before.get(key), after.get(key)), Change::followedBy));
    }

    /** Leaves the property alone if something else has changed it since. */
    private static void replace(Object key, @Nullable Object expected, @Nullable Object value) {
        System.getProperties().compute(key, (same, now) -> Objects.equals(now, expected) ? value : now);
    }
}
