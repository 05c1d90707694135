package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.annotation.Configurations;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * What a test has added to its runner. It is taken out of the runner and applied beside the annotations, since the
 * runner would apply it in an order, and by a reflection, that no application has.
 */
record RunnerAdditions(
        ClassLoader loader,
        Optional<ApplicationContext> parent,
        List<TestPropertyValues> properties,
        List<Consumer<ConfigurableApplicationContext>> beans,
        List<ApplicationContextInitializer<?>> initializers,
        List<Configurations> configurations,
        boolean allowsOverriding,
        boolean allowsCircularReferences) {

    static RunnerAdditions none(ClassLoader loader) {
        return new RunnerAdditions(loader, Optional.empty(), List.of(), List.of(), List.of(), List.of(), false, false);
    }

    /** Adds what the configuration of one of Boot's runners holds, and empties that. */
    RunnerAdditions takeFrom(Object runnerConfiguration) {
        DirectFieldAccessor fields = new DirectFieldAccessor(runnerConfiguration);
        TestPropertyValues values = requireNonNull(take(fields, "environmentProperties", TestPropertyValues.empty()));
        List<Object> registrations = requireNonNull(take(fields, "beanRegistrations", List.of()));
        return new RunnerAdditions(
                requireNonNullElse((ClassLoader) fields.getPropertyValue("classLoader"), loader),
                Optional.ofNullable(RunnerAdditions.<ApplicationContext>take(fields, "parent", null))
                        .or(() -> parent),
                values.equals(TestPropertyValues.empty()) ? properties : concat(properties, List.of(values)),
                concat(
                        beans,
                        registrations.stream().map(RunnerAdditions::applying).toList()),
                concat(initializers, requireNonNull(take(fields, "initializers", List.of()))),
                concat(configurations, requireNonNull(take(fields, "configurations", List.of()))),
                Boolean.TRUE.equals(fields.getPropertyValue("allowBeanDefinitionOverriding")),
                Boolean.TRUE.equals(fields.getPropertyValue("allowCircularReferences")));
    }

    List<Class<?>> autoConfigurations() {
        return classes(true);
    }

    List<Class<?>> userConfigurations() {
        return classes(false);
    }

    private List<Class<?>> classes(boolean automatic) {
        List<Configurations> chosen = configurations.stream()
                .filter(some -> some instanceof AutoConfigurations == automatic)
                .toList();
        return chosen.isEmpty() ? List.of() : List.of(Configurations.getClasses(chosen));
    }

    @SuppressWarnings("unchecked") // The replacement is of the field's type.
    private static <T> @Nullable T take(DirectFieldAccessor fields, String name, @Nullable T replacement) {
        T value = (T) fields.getPropertyValue(name);
        fields.setPropertyValue(name, replacement);
        return value;
    }

    private static Consumer<ConfigurableApplicationContext> applying(Object registration) {
        Method apply = ClassUtils.getMethod(registration.getClass(), "apply", ConfigurableApplicationContext.class);
        return context -> ReflectionUtils.invokeMethod(apply, registration, context);
    }

    private static <T> List<T> concat(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
