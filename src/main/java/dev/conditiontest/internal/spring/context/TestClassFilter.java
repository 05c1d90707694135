package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import java.util.List;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.test.context.TestComponent;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.util.ClassUtils;

/** Keeps a main class's component scan away from tests and their configurations, as {@code @SpringBootTest} does. */
final class TestClassFilter {
    /** Boot's own filter, which is not public. Boot registers it under the name of its class. */
    private static final String FILTER = "org.springframework.boot.test.context.filter.TestTypeExcludeFilter";

    private TestClassFilter() {}

    static void installFor(List<String> userClasses, GenericApplicationContext context) {
        DefaultListableBeanFactory factory = context.getDefaultListableBeanFactory();
        Declarations declarations =
                MetadataCache.of(requireNonNull(context.getClassLoader())).declarations();
        if (factory.containsSingleton(FILTER) || userClasses.stream().noneMatch(declarations::isMainClass)) {
            return;
        }
        Class<?> type = ClassUtils.resolveClassName(FILTER, TestComponent.class.getClassLoader());
        factory.registerSingleton(FILTER, BeanUtils.instantiateClass(type));
        // The scans are over by then, and the filter is none of the application's beans.
        context.addBeanFactoryPostProcessor(unused -> factory.destroySingleton(FILTER));
    }
}
