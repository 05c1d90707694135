package dev.conditiontest.internal.spring.context;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.MutablePropertyValues;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.DestructionAwareBeanPostProcessor;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.MergedBeanDefinitionPostProcessor;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;

/**
 * Hands ready objects to Spring as beans: mocks, and the objects in a test's fields. They go through the application's
 * post-processors as any bean does. They stay the test's, so Spring neither autowires, binds, initializes nor closes
 * them.
 */
final class ReadyBeans implements InstantiationAwareBeanPostProcessor {

    /** The post-processors by which Spring itself autowires, binds, initializes and closes a bean. */
    private static final Pattern LIFECYCLE =
            Pattern.compile("org\\.springframework\\.(beans|context|boot\\.context\\.properties)\\..*");

    private final DefaultListableBeanFactory beanFactory;
    private final Map<String, Object> objects = new HashMap<>();

    ReadyBeans(DefaultListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    static boolean isLifecycleProcessor(String className) {
        return LIFECYCLE.matcher(className).matches();
    }

    /** Conditions see the bean as that type. */
    RootBeanDefinition define(String name, Object value, ResolvableType type) {
        objects.put(name, value);
        beanFactory.addBeanPostProcessor(this);
        RootBeanDefinition definition = new RootBeanDefinition();
        definition.setTargetType(type);
        return definition;
    }

    /** Spring skips every callback but the one after initialization for what this returns, so they are made here. */
    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
        Object object = objects.get(name);
        if (object == null) {
            return null;
        }
        for (InstantiationAwareBeanPostProcessor processor : processors(InstantiationAwareBeanPostProcessor.class)) {
            Object replacement = processor.postProcessBeforeInstantiation(type, name);
            if (replacement != null) {
                return replacement;
            }
        }
        RootBeanDefinition definition = (RootBeanDefinition) beanFactory.getMergedBeanDefinition(name);
        for (MergedBeanDefinitionPostProcessor processor : processors(MergedBeanDefinitionPostProcessor.class)) {
            processor.postProcessMergedBeanDefinition(definition, object.getClass(), name);
        }
        populate(object, name);
        registerDestructionCallbacks(object, name);
        return beforeInitialization(object, name);
    }

    private void populate(Object bean, String name) {
        List<InstantiationAwareBeanPostProcessor> processors = processors(InstantiationAwareBeanPostProcessor.class);
        for (InstantiationAwareBeanPostProcessor processor : processors) {
            if (!processor.postProcessAfterInstantiation(bean, name)) {
                return;
            }
        }
        for (InstantiationAwareBeanPostProcessor processor : processors) {
            if (processor.postProcessProperties(new MutablePropertyValues(), bean, name) == null) {
                return;
            }
        }
    }

    private Object beforeInitialization(Object object, String name) {
        Object bean = object;
        for (BeanPostProcessor processor : processors(BeanPostProcessor.class)) {
            Object processed = processor.postProcessBeforeInitialization(bean, name);
            if (processed == null) {
                return bean;
            }
            bean = processed;
        }
        return bean;
    }

    private void registerDestructionCallbacks(Object bean, String name) {
        List<DestructionAwareBeanPostProcessor> processors = processors(DestructionAwareBeanPostProcessor.class);
        beanFactory.registerDisposableBean(name, () -> {
            for (DestructionAwareBeanPostProcessor processor : processors) {
                if (processor.requiresDestruction(bean)) {
                    processor.postProcessBeforeDestruction(bean, name);
                }
            }
        });
    }

    private <T> List<T> processors(Class<T> type) {
        return beanFactory.getBeanPostProcessors().stream()
                .filter(processor -> !(processor instanceof ReadyBeans))
                .filter(processor -> !isLifecycleProcessor(processor.getClass().getName()))
                .filter(type::isInstance)
                .map(type::cast)
                .toList();
    }
}
