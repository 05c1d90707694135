package dev.conditiontest.internal.spring.context;

import dev.conditiontest.internal.scenario.WebType;
import java.util.function.Supplier;
import org.springframework.boot.test.context.runner.AbstractApplicationContextRunner;
import org.springframework.context.ConfigurableApplicationContext;

/** Creates Boot's runners. The web ones go by name: their jars are optional, and their types moved in Boot 4. */
final class Runners {

    private Runners() {}

    static AbstractApplicationContextRunner<?, ?, ?> create(
            WebType type, Supplier<ConfigurableApplicationContext> contexts) {
        try {
            Class<?> runner = Class.forName(type.runnerClass());
            Object supplier = type == WebType.SERVLET
                    ? runner.getMethod("withMockServletContext", Supplier.class).invoke(null, contexts)
                    : contexts;
            return (AbstractApplicationContextRunner<?, ?, ?>)
                    runner.getConstructor(Supplier.class).newInstance(supplier);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Cannot create " + type.runnerClass(), failure);
        }
    }
}
