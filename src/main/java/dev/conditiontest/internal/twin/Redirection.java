package dev.conditiontest.internal.twin;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.JUnitException;

/**
 * Runs another call in place of one that JUnit is about to make. The interceptors that are registered after this
 * extension still wrap it, and they see the new method, target and arguments.
 *
 * <p>JUnit has no API for this. Its pending invocation is only read, because newer JDKs refuse writes to final fields.
 */
public final class Redirection {

    /** The method of {@link InvocationInterceptor} that JUnit calls for this kind of invocation. */
    public interface Interception<T> {
        T apply(InvocationInterceptor interceptor, Invocation<T> invocation, ReflectiveInvocationContext<Method> call)
                throws Throwable;
    }

    private Redirection() {}

    /** A call like JUnit's own, so that JUnit decides how to invoke it, as for a Kotlin {@code suspend} function. */
    @SuppressWarnings("unchecked") // The new object is of the original's class.
    public static ReflectiveInvocationContext<Method> callLike(
            ReflectiveInvocationContext<Method> original, Method method, Object target, @Nullable Object[] arguments) {
        try {
            Constructor<?> constructor = original.getClass().getDeclaredConstructors()[0];
            constructor.setAccessible(true);
            boolean takesOptional = constructor.getParameterTypes()[1] == Optional.class;
            return (ReflectiveInvocationContext<Method>)
                    constructor.newInstance(method, takesOptional ? Optional.of(target) : target, arguments);
        } catch (ReflectiveOperationException | RuntimeException unknownLayout) {
            throw unsupported(unknownLayout);
        }
    }

    /** Skips the pending invocation, and returns one that makes the call inside the remaining interceptors. */
    @SuppressWarnings("unchecked") // JUnit's call is also its innermost invocation.
    public static <T> Invocation<T> replace(
            Invocation<T> pending, ReflectiveInvocationContext<Method> call, Interception<T> interception) {
        List<InvocationInterceptor> interceptors = remainingInterceptors(pending);
        pending.skip();
        CountedInvocation<T> innermost = new CountedInvocation<>((Invocation<T>) call);
        Invocation<T> chain = innermost;
        for (int i = interceptors.size() - 1; i >= 0; i--) {
            chain = new InterceptedInvocation<>(interceptors.get(i), chain, call, interception);
        }
        Invocation<T> outermost = chain;
        return () -> {
            T result = outermost.proceed();
            innermost.checkUsed();
            return result;
        };
    }

    private static List<InvocationInterceptor> remainingInterceptors(Invocation<?> pending) {
        List<InvocationInterceptor> interceptors = new ArrayList<>();
        try {
            Object link = pending;
            while (!link.getClass().getSimpleName().equals("ValidatingInvocation")) {
                interceptors.add((InvocationInterceptor) read(link, "interceptor"));
                link = read(link, "invocation");
            }
        } catch (RuntimeException unknownLayout) {
            throw unsupported(unknownLayout);
        }
        return interceptors;
    }

    private static Object read(Object link, String field) {
        return requireNonNull(Fields.get(Fields.named(link.getClass(), field), link));
    }

    private static ExtensionConfigurationException unsupported(Exception cause) {
        return new ExtensionConfigurationException(
                "@WithClasspathExclusion, @AsProperty and @AsProfile do not support this version of JUnit, or JUnit on"
                        + " the module path",
                cause);
    }

    private record InterceptedInvocation<T>(
            InvocationInterceptor interceptor,
            Invocation<T> inner,
            ReflectiveInvocationContext<Method> call,
            Interception<T> interception)
            implements Invocation<T> {

        @Override
        public T proceed() throws Throwable {
            return interception.apply(interceptor, inner, call);
        }

        @Override
        public void skip() {
            inner.skip();
        }
    }

    /** Keeps JUnit's rule that interceptors proceed or skip exactly once, so that no test passes without running. */
    private static final class CountedInvocation<T> implements Invocation<T> {

        private final Invocation<T> call;
        private final AtomicBoolean isUsed = new AtomicBoolean();

        CountedInvocation(Invocation<T> call) {
            this.call = call;
        }

        @Override
        public T proceed() throws Throwable {
            skip();
            return call.proceed();
        }

        @Override
        public void skip() {
            if (isUsed.getAndSet(true)) {
                throw new JUnitException("Chain of InvocationInterceptors called invocation multiple times");
            }
        }

        void checkUsed() {
            if (!isUsed.get()) {
                throw new JUnitException("Chain of InvocationInterceptors never called invocation");
            }
        }
    }
}
