package dev.conditiontest.internal.scenario;

import dev.conditiontest.WithEnvironmentVariable;
import dev.conditiontest.WithSystemProperty;
import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Setting;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * What a test's annotations describe, as immutable values. Classes go by name, so that it means the same in every class
 * loader.
 *
 * @param testClass the class that the annotations were read from; it gives the class path
 * @param configurations the auto-configurations and user configurations, each with its role
 * @param early the auto-configurations that are processed as early as they can be
 * @param properties from the lowest precedence to the highest
 * @param resources contents by name
 * @param members reads the test's fields and calls its factory methods
 */
public record Scenario(
        Class<?> testClass,
        Map<String, Role> configurations,
        List<String> early,
        List<PropertyBlock> properties,
        List<BeanSpec> beans,
        List<InitializerSpec> initializers,
        ClassPathChange classPath,
        List<String> profiles,
        Platform platform,
        List<Setting> systemProperties,
        List<Setting> environmentVariables,
        Map<String, byte[]> resources,
        TestMember.Reader members) {

    public static Scenario of(TestAnnotations annotations, TestMember.Reader members) {
        Map<String, Role> configurations = ConfigurationAnnotations.read(annotations);
        SpringTestAnnotations.refuse(annotations, configurations.keySet());
        ClassPathChange classPath = ExclusionAnnotations.read(annotations);
        return new Scenario(
                annotations.testClass(),
                configurations,
                ConfigurationAnnotations.readEarly(annotations, configurations),
                PropertyAnnotations.read(annotations),
                BeanAnnotations.read(annotations),
                InitializerSpec.read(annotations),
                classPath,
                PropertyAnnotations.readProfiles(annotations),
                PlatformAnnotations.read(annotations, classPath),
                PropertyAnnotations.readPairs(annotations, WithSystemProperty.class, WithSystemProperty::value),
                PropertyAnnotations.readPairs(
                        annotations, WithEnvironmentVariable.class, WithEnvironmentVariable::value),
                ResourceAnnotations.read(annotations),
                members);
    }

    public List<String> classesOf(Role... roles) {
        List<Role> wanted = List.of(roles);
        return configurations.keySet().stream()
                .filter(name -> wanted.contains(configurations.get(name)))
                .toList();
    }

    /** Whether the code under test is an application, and not a starter. */
    public boolean isOfAnApplication() {
        return configurations.containsValue(Role.APPLICATION);
    }

    public Scenario withProperties(PropertyBlock block) {
        return edit(draft -> draft.properties.add(block));
    }

    public boolean hasPropertyFactories() {
        return properties.stream().anyMatch(block -> block.factory().isPresent());
    }

    /** With the properties that the test's factory methods return now. */
    public Scenario withFactoriesCalled(ClassLoader loader) {
        return edit(draft -> draft.properties.replaceAll(block -> block.withFactoryCalled(members, loader)));
    }

    public Scenario withBean(BeanSpec bean) {
        return edit(draft -> draft.beans.add(bean));
    }

    public Scenario withBeansReplaced(UnaryOperator<BeanSpec> replacement) {
        return edit(draft -> draft.beans.replaceAll(replacement));
    }

    public Scenario withClassPath(ClassPathChange more) {
        return edit(draft -> draft.classPath = classPath.and(more));
    }

    /** With that profile last, where it takes precedence. */
    public Scenario withProfile(String profile) {
        return edit(draft -> {
            draft.profiles.remove(profile);
            draft.profiles.add(profile);
        });
    }

    public Scenario withWebType(WebType type, boolean isWar) {
        return edit(draft -> draft.platform = platform.withWebType(type, isWar));
    }

    public Scenario withEarly(String autoConfiguration) {
        return edit(draft -> draft.early.add(autoConfiguration));
    }

    public Scenario without(List<String> classNames) {
        return edit(draft -> classNames.forEach(draft.configurations::remove));
    }

    private Scenario edit(Consumer<Draft> change) {
        Draft draft = new Draft();
        change.accept(draft);
        return new Scenario(
                testClass,
                Collections.unmodifiableMap(draft.configurations),
                List.copyOf(draft.early),
                List.copyOf(draft.properties),
                List.copyOf(draft.beans),
                initializers,
                draft.classPath,
                List.copyOf(draft.profiles),
                draft.platform,
                systemProperties,
                environmentVariables,
                resources,
                members);
    }

    /** A changeable copy of the parts that the audit varies. */
    private final class Draft {
        final Map<String, Role> configurations = new LinkedHashMap<>(configurations());
        final List<String> early = new ArrayList<>(early());
        final List<PropertyBlock> properties = new ArrayList<>(properties());
        final List<BeanSpec> beans = new ArrayList<>(beans());
        final List<String> profiles = new ArrayList<>(profiles());
        ClassPathChange classPath = classPath();
        Platform platform = platform();
    }
}
