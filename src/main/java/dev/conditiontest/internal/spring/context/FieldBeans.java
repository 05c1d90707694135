package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.InstantiationAwareBeanPostProcessor;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Hands a test's ready objects to Spring as beans. They meet the application's post-processors as any bean does, but
 * they stay the test's: Spring neither injects into them, nor binds, initializes or closes them.
 */
final class FieldBeans implements InstantiationAwareBeanPostProcessor {
    private static final Pattern LIFE_CYCLE =
            Pattern.compile("org\\.springframework\\.(beans|context|boot\\.context\\.properties)\\..*");

    private final DefaultListableBeanFactory beanFactory;
    private final Map<String, Object> objects = new HashMap<>();

    FieldBeans(DefaultListableBeanFactory beanFactory) {
        this.beanFactory = beanFactory;
    }

    /** Conditions see the object's own class, unless only the field's type has the type arguments. */
    RootBeanDefinition define(String name, Object value, ResolvableType declared) {
        objects.put(name, value);
        beanFactory.addBeanPostProcessor(this);
        ResolvableType actual = ResolvableType.forClass(ClassUtils.getUserClass(value));
        RootBeanDefinition definition = new RootBeanDefinition();
        definition.setTargetType(declared.hasGenerics() && actual.hasUnresolvableGenerics() ? declared : actual);
        return definition;
    }

    /** Spring applies only the second half of each post-processor to what this returns. */
    @Override
    public @Nullable Object postProcessBeforeInstantiation(Class<?> type, String name) {
        Object bean = objects.get(name);
        for (BeanPostProcessor processor :
                bean == null ? List.<BeanPostProcessor>of() : beanFactory.getBeanPostProcessors()) {
            if (bean != null
                    && !LIFE_CYCLE.matcher(processor.getClass().getName()).matches()) {
                bean = requireNonNullElse(processor.postProcessBeforeInitialization(bean, name), bean);
            }
        }
        return bean;
    }
}
