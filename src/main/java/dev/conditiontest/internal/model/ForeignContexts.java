package dev.conditiontest.internal.model;

import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ConcurrentLinkedDeque;

/** Where the contexts that no launcher made are announced, from whichever class loader their Spring is in. */
public final class ForeignContexts {

    private static final Deque<Listener> LISTENERS = new ConcurrentLinkedDeque<>();

    /** One context. */
    public interface Recording {

        /** What has become of those auto-configurations in it so far. */
        Reading read(List<String> autoConfigurations);
    }

    /** What was read of one context. It has a set-up if it started, and if annotations could describe it. */
    public record Reading(Run run, Optional<ContextSetUp> setUp) {}

    /** One test run. */
    public interface Listener {

        /** Called on the thread that starts the context. */
        void starting(Recording context);

        void cannotRecord(String what);
    }

    private ForeignContexts() {}

    public static void add(Listener listener) {
        LISTENERS.addFirst(listener);
    }

    public static void remove(Listener listener) {
        LISTENERS.remove(listener);
    }

    /** That of the innermost run, if a test has launched other tests. */
    public static Optional<Listener> listener() {
        return Optional.ofNullable(LISTENERS.peekFirst());
    }
}
