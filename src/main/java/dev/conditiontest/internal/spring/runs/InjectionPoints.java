package dev.conditiontest.internal.spring.runs;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Finds the types under which a bean asked for the beans that it was given. */
final class InjectionPoints {

    private InjectionPoints() {}

    /** By the name of the injected bean. A qualified injection point asks for one bean, not a type, and is left out. */
    static Map<String, String> of(ConfigurableListableBeanFactory factory, String beanName) {
        String[] dependencies = factory.getDependenciesForBean(beanName);
        if (dependencies.length == 0) {
            return Map.of();
        }
        Map<String, String> injectedAs = new HashMap<>();
        try {
            List<Class<?>> wanted = wantedTypes(factory, beanName);
            for (String dependency : dependencies) {
                Object bean = wanted.isEmpty() ? null : factory.getSingleton(dependency);
                wanted.stream()
                        .filter(type -> type != Object.class && type.isInstance(bean))
                        .reduce((one, other) -> one.isAssignableFrom(other) ? other : one)
                        .ifPresent(type -> injectedAs.put(dependency, type.getName()));
            }
        } catch (RuntimeException | LinkageError unreadable) {
            return Map.of();
        }
        return Map.copyOf(injectedAs);
    }

    private static List<Class<?>> wantedTypes(ConfigurableListableBeanFactory factory, String beanName) {
        List<Class<?>> wanted = new ArrayList<>();
        if (factory.getMergedBeanDefinition(beanName) instanceof RootBeanDefinition definition) {
            Method factoryMethod = definition.getResolvedFactoryMethod();
            if (factoryMethod != null) {
                addParameters(factoryMethod, wanted);
            } else if (definition.hasBeanClass()) {
                Class<?> type = ClassUtils.getUserClass(definition.getBeanClass());
                Arrays.stream(type.getDeclaredConstructors())
                        .forEach(constructor -> addParameters(constructor, wanted));
                ReflectionUtils.doWithFields(
                        type,
                        field -> wanted.add(field.getType()),
                        field -> field.isAnnotationPresent(Autowired.class) && field.getAnnotations().length == 1);
                ReflectionUtils.doWithMethods(
                        type,
                        method -> addParameters(method, wanted),
                        method -> method.isAnnotationPresent(Autowired.class));
            }
        }
        return wanted;
    }

    private static void addParameters(Executable executable, List<Class<?>> wanted) {
        Arrays.stream(executable.getParameters())
                .filter(parameter -> parameter.getAnnotations().length == 0)
                .forEach(parameter -> wanted.add(parameter.getType()));
    }
}
