package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.scenario.WebType;
import java.lang.reflect.Constructor;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.BeansException;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.test.context.assertj.ApplicationContextAssertProvider;
import org.springframework.boot.test.context.runner.AbstractApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Creates Boot's runners and assertable contexts around our contexts. The web ones go by name: their jars are optional,
 * and their types moved in Boot 4.
 */
final class Runners {

    private static final Map<WebType, Class<?>[]> CONTEXT_TYPES = new ConcurrentHashMap<>();

    private static final Map<Class<?>, Constructor<?>> CONSTRUCTORS = new ConcurrentHashMap<>();

    private Runners() {}

    /** A runner of Boot's own class, which hands all that a test adds to it to the function. */
    static Object create(
            WebType type, ClassLoader loader, Function<RunnerAdditions, ConfigurableApplicationContext> contexts) {
        try {
            return newRunner(runnerClass(type), null, RunnerAdditions.none(loader), contexts)
                    .withClassLoader(loader);
        } catch (BeansException | ClassCastException | IllegalStateException unknownLayout) {
            throw new ExtensionConfigurationException(
                    "A runner cannot be a parameter on Spring Boot " + SpringBootVersion.getVersion()
                            + ". Take the context or the report, or upgrade condition-test.",
                    unknownLayout);
        }
    }

    /** Whether the runner that is asking for a context will refresh it. It does not tell the supplier. */
    static boolean isCallerRefreshing() {
        return StackWalker.getInstance()
                .walk(frames -> frames.filter(
                                frame -> frame.getClassName().equals(AbstractApplicationContextRunner.class.getName()))
                        .map(StackWalker.StackFrame::getMethodName)
                        .filter(method -> method.equals("run") || method.equals("prepare"))
                        .findFirst())
                .equals(Optional.of("run"));
    }

    /** Calls the supplier at once, and keeps its context or its exception. */
    @SuppressWarnings({"unchecked", "rawtypes"}) // The types are known by name only.
    static ApplicationContext assertable(WebType type, Supplier<ConfigurableApplicationContext> context) {
        Class<?>[] types = CONTEXT_TYPES.computeIfAbsent(
                type,
                key -> ResolvableType.forClass(AbstractApplicationContextRunner.class, runnerClass(type))
                        .resolveGenerics(Object.class));
        return ApplicationContextAssertProvider.get((Class) types[1], (Class) types[2], context);
    }

    /**
     * A runner whose {@code with…} methods come back here to make their copy.
     *
     * @param previous the configuration of the runner that is being copied, if any
     */
    private static AbstractApplicationContextRunner<?, ?, ?> newRunner(
            Class<?> runnerClass,
            @Nullable Object previous,
            RunnerAdditions additions,
            Function<RunnerAdditions, ConfigurableApplicationContext> contexts) {
        Object configuration = newConfiguration(runnerClass, () -> contexts.apply(additions));
        if (previous != null) {
            ReflectionUtils.shallowCopyFieldState(previous, configuration);
        }
        Function<Object, Object> copier =
                changed -> newRunner(runnerClass, changed, additions.takeFrom(changed), contexts);
        Constructor<?> constructor = superclassConstructor(runnerClass, configuration.getClass(), Function.class);
        try {
            return (AbstractApplicationContextRunner<?, ?, ?>) constructor.newInstance(configuration, copier);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    private static Object newConfiguration(Class<?> runnerClass, Supplier<?> contextFactory) {
        Constructor<?> constructor = ClassUtils.getConstructorIfAvailable(runnerClass, Supplier.class);
        Object runner = BeanUtils.instantiateClass(requireNonNull(constructor), contextFactory);
        return requireNonNull(new DirectFieldAccessor(runner).getPropertyValue("runnerConfiguration"));
    }

    /**
     * Only the superclass's constructor takes the copying function. The JDK's factory for serialization can run it on a
     * new runner, so that no final field has to be written afterwards.
     */
    private static Constructor<?> superclassConstructor(Class<?> runnerClass, Class<?>... parameterTypes) {
        return CONSTRUCTORS.computeIfAbsent(runnerClass, key -> {
            try {
                Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
                return (Constructor<?>) factory.getMethod(
                                "newConstructorForSerialization", Class.class, Constructor.class)
                        .invoke(
                                factory.getMethod("getReflectionFactory").invoke(null),
                                runnerClass,
                                AbstractApplicationContextRunner.class.getDeclaredConstructor(parameterTypes));
            } catch (ReflectiveOperationException failure) {
                throw new IllegalStateException(failure);
            }
        });
    }

    private static Class<?> runnerClass(WebType type) {
        return ClassUtils.resolveClassName(type.runnerClass(), Runners.class.getClassLoader());
    }
}
