package dev.conditiontest.internal.scenario;

import dev.conditiontest.WithEnvironmentVariable;
import dev.conditiontest.WithSystemProperty;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Setting;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A situation, as immutable values. Classes go by name, so that it means the same in every class loader.
 *
 * @param testClass the class that the situation was read from; it gives the class path
 * @param configurations the auto-configurations and user configurations, each with its role
 * @param early the auto-configurations that are processed as early as they can be
 * @param properties from the farthest to the nearest
 * @param resources contents by name
 * @param jndiNames present if there is a JNDI environment
 */
public record Scenario(
        Class<?> testClass,
        Map<String, Role> configurations,
        List<String> early,
        List<PropertyBlock> properties,
        List<BeanSpec> beans,
        Exclusion exclusion,
        List<String> profiles,
        WebType webType,
        List<Setting> systemProperties,
        List<Setting> environmentVariables,
        Map<String, String> resources,
        Optional<String> javaVersion,
        Optional<Set<String>> jndiNames) {

    public static Scenario of(TestAnnotations annotations) {
        Map<String, Role> configurations = ConfigurationAnnotations.read(annotations);
        Exclusion exclusion = ExclusionAnnotations.read(annotations);
        return new Scenario(
                annotations.testClass(),
                configurations,
                ConfigurationAnnotations.readEarly(annotations, configurations),
                PropertyAnnotations.read(annotations),
                BeanAnnotations.read(annotations),
                exclusion,
                PropertyAnnotations.readProfiles(annotations),
                PlatformAnnotations.readWebType(annotations, exclusion),
                PropertyAnnotations.readPairs(annotations, WithSystemProperty.class, WithSystemProperty::value),
                PropertyAnnotations.readPairs(
                        annotations, WithEnvironmentVariable.class, WithEnvironmentVariable::value),
                ResourceAnnotations.read(annotations),
                PlatformAnnotations.readJavaVersion(annotations),
                PlatformAnnotations.readJndiNames(annotations));
    }

    public List<String> classesOf(Role role) {
        return configurations.keySet().stream()
                .filter(name -> configurations.get(name) == role)
                .toList();
    }

    public Scenario withProperties(PropertyBlock block) {
        return new Scenario(
                testClass,
                configurations,
                early,
                plus(properties, block),
                beans,
                exclusion,
                profiles,
                webType,
                systemProperties,
                environmentVariables,
                resources,
                javaVersion,
                jndiNames);
    }

    public Scenario withBean(BeanSpec bean) {
        return new Scenario(
                testClass,
                configurations,
                early,
                properties,
                plus(beans, bean),
                exclusion,
                profiles,
                webType,
                systemProperties,
                environmentVariables,
                resources,
                javaVersion,
                jndiNames);
    }

    public Scenario withExclusion(Exclusion more) {
        return new Scenario(
                testClass,
                configurations,
                early,
                properties,
                beans,
                exclusion.and(more),
                profiles,
                webType,
                systemProperties,
                environmentVariables,
                resources,
                javaVersion,
                jndiNames);
    }

    public Scenario withProfile(String profile) {
        return new Scenario(
                testClass,
                configurations,
                early,
                properties,
                beans,
                exclusion,
                plus(profiles, profile),
                webType,
                systemProperties,
                environmentVariables,
                resources,
                javaVersion,
                jndiNames);
    }

    public Scenario withWebType(WebType type) {
        return new Scenario(
                testClass,
                configurations,
                early,
                properties,
                beans,
                exclusion,
                profiles,
                type,
                systemProperties,
                environmentVariables,
                resources,
                javaVersion,
                jndiNames);
    }

    public Scenario withEarly(String autoConfiguration) {
        return new Scenario(
                testClass,
                configurations,
                plus(early, autoConfiguration),
                properties,
                beans,
                exclusion,
                profiles,
                webType,
                systemProperties,
                environmentVariables,
                resources,
                javaVersion,
                jndiNames);
    }

    public Scenario without(List<String> classNames) {
        Map<String, Role> rest = new LinkedHashMap<>(configurations);
        classNames.forEach(rest::remove);
        return new Scenario(
                testClass,
                Collections.unmodifiableMap(rest),
                early,
                properties,
                beans,
                exclusion,
                profiles,
                webType,
                systemProperties,
                environmentVariables,
                resources,
                javaVersion,
                jndiNames);
    }

    private static <T> List<T> plus(List<T> list, T element) {
        return Stream.concat(list.stream(), Stream.of(element)).toList();
    }
}
