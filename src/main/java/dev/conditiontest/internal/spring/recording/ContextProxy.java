package dev.conditiontest.internal.spring.recording;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.core.io.ResourceLoader;
import org.springframework.util.ClassUtils;

/** A view of a context that we did not create, whose {@code getClassLoader} can answer Spring's evaluator apart. */
final class ContextProxy implements InvocationHandler {

    private final ApplicationContext context;

    private ContextProxy(ApplicationContext context) {
        this.context = context;
    }

    static ResourceLoader of(ApplicationContext context) {
        return (ResourceLoader) Proxy.newProxyInstance(
                context.getClass().getClassLoader(), ClassUtils.getAllInterfaces(context), new ContextProxy(context));
    }

    static ResourceLoader unwrap(ResourceLoader loader) {
        return Proxy.isProxyClass(loader.getClass())
                        && Proxy.getInvocationHandler(loader) instanceof ContextProxy handler
                ? handler.context
                : loader;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        if (method.getName().equals("getClassLoader")) {
            return Recorder.classLoaderForCaller(requireNonNull(context.getClassLoader()));
        }
        try {
            return method.invoke(context, arguments);
        } catch (InvocationTargetException thrown) {
            throw thrown.getTargetException();
        }
    }
}
