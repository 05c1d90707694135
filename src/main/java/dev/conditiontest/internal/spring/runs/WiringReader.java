package dev.conditiontest.internal.spring.runs;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.spring.recording.EarlyCreations;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads the {@link Wiring} of a context that is still open. */
public final class WiringReader {

    private WiringReader() {}

    public static Wiring read(ConfigurableApplicationContext context, Run run, EarlyCreations early) {
        ConfigurableListableBeanFactory factory = context.getBeanFactory();
        Set<String> late = run.calls().stream()
                .flatMap(call -> call.properties().stream())
                .filter(read ->
                        read.value().isEmpty() && context.getEnvironment().containsProperty(read.key()))
                .map(ReadProperty::key)
                .collect(toSet());
        return new Wiring(
                Arrays.stream(factory.getBeanDefinitionNames())
                        .flatMap(name -> injections(factory, name))
                        .toList(),
                early.beans(),
                late);
    }

    private static Stream<Wiring.Injection> injections(ConfigurableListableBeanFactory factory, String consumer) {
        String[] providers = factory.getDependenciesForBean(consumer);
        List<Class<?>> wanted = providers.length == 0
                ? List.of()
                : Linking.attempt(() -> wantedTypes(factory, consumer)).orElse(List.of());
        return Arrays.stream(providers)
                .map(provider -> new Wiring.Injection(
                        consumer,
                        provider,
                        wanted.stream()
                                .filter(type -> type != Object.class
                                        && factory.containsBean(provider)
                                        && Linking.attempt(() -> factory.isTypeMatch(provider, type))
                                                .orElse(false))
                                .reduce((one, other) -> one.isAssignableFrom(other) ? other : one)
                                .map(Class::getName)
                                .orElse("")));
    }

    /** A qualified injection point asks for one bean, not a type, and is left out. */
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
                        method -> method.isAnnotationPresent(Autowired.class) && !isQualified(method));
            }
        }

        return wanted;
    }

    private static void addParameters(Executable executable, List<Class<?>> wanted) {
        Arrays.stream(executable.getParameters())
                .filter(parameter -> parameter.getAnnotations().length == 0)
                .forEach(parameter -> wanted.add(parameter.getType()));
    }

    /** A qualifier on a setter applies to its parameters. */
    private static boolean isQualified(Method method) {
        MergedAnnotations annotations = MergedAnnotations.from(method);
        return annotations.isPresent(Qualifier.class) || annotations.isPresent("jakarta.inject.Qualifier");
    }
}
