package dev.conditiontest.internal.snapshot;

import dev.conditiontest.internal.text.Names;
import org.jspecify.annotations.Nullable;

/**
 * The test that is making an assertion.
 *
 * @param invocation differs for each run of a parameterized or dynamic test, where that is known
 */
public record Caller(Class<?> testClass, String name, String invocation) {
    private static final ThreadLocal<@Nullable Caller> OF_EXTENSION = new ThreadLocal<>();
    private static final ThreadLocal<String> INVOCATION = ThreadLocal.withInitial(() -> "");

    /** Makes it this thread's, until the result is run. */
    public Runnable enter() {
        Caller outer = OF_EXTENSION.get();
        OF_EXTENSION.set(this);
        return () -> OF_EXTENSION.set(outer);
    }

    /** For tests that do not use the extension. */
    public static void noteInvocation(String uniqueId) {
        INVOCATION.set(uniqueId);
    }

    static Caller current() {
        Caller known = OF_EXTENSION.get();
        return known != null
                ? known
                : StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                        .walk(frames -> frames.takeWhile(
                                        frame -> !frame.getClassName().startsWith("org.junit."))
                                .filter(frame -> !frame.getClassName().startsWith("java."))
                                .reduce((inner, outer) -> outer))
                        .map(frame -> new Caller(
                                frame.getDeclaringClass(),
                                Names.withoutPackage(frame.getClassName()) + "#" + frame.getMethodName(),
                                INVOCATION.get()))
                        .orElseThrow();
    }
}
