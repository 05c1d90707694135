package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.PropertyTypes;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.classpath.References;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Set;
import org.springframework.util.ClassUtils;

/** The properties class has a switch that no condition and no code heeds. */
public final class DeadSwitch {

    private DeadSwitch() {}

    public static void check(Trials trials) {
        Set<String> read = trials.sightings((subject, condition) -> true).stream()
                .flatMap(Sighting::keys)
                .map(Names::uniformKey)
                .collect(toSet());
        Map<String, References> classes = trials.code().classes();
        for (PropertyTypes.Property property : trials.properties().all()) {
            // What a library declares, the library may read.
            property.accessor()
                    .filter(accessor -> property.isBoolean()
                            && property.key().matches(".*\\.(enabled?|disabled?)")
                            && !read.contains(Names.uniformKey(property.key())))
                    .filter(accessor ->
                            trials.code().owns(accessor.getDeclaringClass().getName()) && !isInherited(accessor))
                    .filter(accessor -> classes.entrySet().stream()
                            .noneMatch(type -> heeds(type.getKey(), type.getValue(), property, accessor)))
                    .filter(accessor -> trials.code()
                            .siblings()
                            .noneMatch(name -> heeds(
                                    name,
                                    References.of(name, trials.testClass().getClassLoader()),
                                    property,
                                    accessor)))
                    .ifPresent(accessor -> trials.advise(
                            Finding.Kind.TOGGLE,
                            property.holder(),
                            Names.withoutPackage(property.holder()) + " offers " + property.key()
                                    + ", but no condition reads it and nothing in the starter calls "
                                    + accessor.getName()
                                    + "(). Add a @ConditionalOnProperty, or remove the property.",
                            "unheeded " + property.key()));
        }
    }

    private static boolean isInherited(Method accessor) {
        return ClassUtils.getAllInterfacesForClassAsSet(accessor.getDeclaringClass()).stream()
                .anyMatch(parent -> Linking.attempt(() -> ClassUtils.hasMethod(parent, accessor.getName()))
                        .orElse(true));
    }

    private static boolean heeds(
            String className, References references, PropertyTypes.Property property, Method accessor) {
        return (!className.equals(accessor.getDeclaringClass().getName())
                        && references.classes().contains(property.holder())
                        && references.texts().contains(accessor.getName()))
                || references.texts().stream().anyMatch(text -> text.contains(property.key()));
    }
}
