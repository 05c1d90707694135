package dev.conditiontest.internal.classpath;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Sets the thread's context class loader until it is closed. */
public final class ContextClassLoader implements AutoCloseable {

    private final Thread thread = Thread.currentThread();
    private final @Nullable ClassLoader previous = thread.getContextClassLoader();

    public ContextClassLoader(ClassLoader loader) {
        thread.setContextClassLoader(loader);
    }

    public static <T> T supply(ClassLoader loader, Supplier<T> action) {
        try (ContextClassLoader ignored = new ContextClassLoader(loader)) {
            return action.get();
        }
    }

    @Override
    public void close() {
        thread.setContextClassLoader(previous);
    }
}
