package dev.conditiontest.internal.spring.recording;

import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.condition.AbstractNestedCondition;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ResourceLoader;

/** The context that a condition would have got with no recording. */
final class RealConditionContext implements ConditionContext {

    private final ConditionContext context;

    private final @Nullable ClassLoader classLoader;

    private RealConditionContext(ConditionContext context, @Nullable ClassLoader classLoader) {
        this.context = context;

        this.classLoader = classLoader;
    }

    /** A nested condition loads its members through the context's loader, so it gets one with stand-ins. */
    static ConditionContext of(ConditionContext context, Condition condition) {
        ClassLoader real = StandInLoader.unwrap(context.getClassLoader());
        return new RealConditionContext(
                context,
                real != null && condition instanceof AbstractNestedCondition
                        ? StandInLoader.forNestedCondition(real)
                        : real);
    }

    @Override
    public BeanDefinitionRegistry getRegistry() {
        return context.getRegistry();
    }

    @Override
    public @Nullable ConfigurableListableBeanFactory getBeanFactory() {
        return context.getBeanFactory();
    }

    @Override
    public Environment getEnvironment() {
        return context.getEnvironment();
    }

    @Override
    public ResourceLoader getResourceLoader() {
        return ContextProxy.unwrap(context.getResourceLoader());
    }

    @Override
    public @Nullable ClassLoader getClassLoader() {
        return classLoader;
    }
}
