package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.scenario.WebType;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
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

/**
 * Creates Boot's runners and assertable contexts around our contexts. The web ones go by name: their jars are optional,
 * and their types moved in Boot 4.
 */
final class Runners {

    private static final Map<WebType, Class<?>[]> CONTEXT_TYPES = new ConcurrentHashMap<>();

    private Runners() {}

    /** A runner of Boot's own class, which hands all that a test adds to it to the function. */
    static Object create(
            WebType type, ClassLoader loader, Function<RunnerAdditions, ConfigurableApplicationContext> contexts) {
        AbstractApplicationContextRunner<?, ?, ?> runner =
                (AbstractApplicationContextRunner<?, ?, ?>) BeanUtils.instantiateClass(runnerClass(type));
        try {
            intercept(runner, RunnerAdditions.none(loader), contexts);
            return runner.withClassLoader(loader);
        } catch (BeansException | ClassCastException unknownLayout) {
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

    /** Each {@code with…} method makes its copy of the runner through one function. */
    @SuppressWarnings("unchecked") // Its argument is of a protected type.
    private static Object intercept(
            Object runner,
            RunnerAdditions earlier,
            Function<RunnerAdditions, ConfigurableApplicationContext> contexts) {
        DirectFieldAccessor fields = new DirectFieldAccessor(runner);
        Function<Object, Object> copier =
                (Function<Object, Object>) requireNonNull(fields.getPropertyValue("instanceFactory"));
        fields.setPropertyValue("instanceFactory", (UnaryOperator<Object>) configuration -> {
            RunnerAdditions all = earlier.takeFrom(configuration);
            new DirectFieldAccessor(configuration)
                    .setPropertyValue("contextFactory", (Supplier<?>) () -> contexts.apply(all));
            return intercept(copier.apply(configuration), all, contexts);
        });
        return runner;
    }

    private static Class<?> runnerClass(WebType type) {
        return ClassUtils.resolveClassName(type.runnerClass(), Runners.class.getClassLoader());
    }
}
