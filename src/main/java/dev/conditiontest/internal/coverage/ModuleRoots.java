package dev.conditiontest.internal.coverage;

import static java.util.stream.Collectors.toCollection;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.springframework.util.ConcurrentReferenceHashMap;

/** The classes whose conditions a module declares, whether or not a test reaches them. */
final class ModuleRoots {
    private static final Map<Class<?>, List<String>> COMPONENTS = new ConcurrentReferenceHashMap<>();

    private ModuleRoots() {}

    /** A starter's auto-configurations. A module that lists none may be an application. */
    static List<String> of(Class<?> testClass) {
        List<String> listed = ImportsFiles.ofModule(testClass);
        return listed.isEmpty() ? components(testClass) : listed;
    }

    /** Empty unless the module is an application. */
    static List<String> components(Class<?> testClass) {
        return ImportsFiles.ofModule(testClass).isEmpty()
                ? COMPONENTS.computeIfAbsent(testClass, ModuleRoots::componentsOfAnApplication)
                : List.of();
    }

    private static List<String> componentsOfAnApplication(Class<?> testClass) {
        Declarations declarations = MetadataCache.of(testClass.getClassLoader()).declarations();
        List<String> components = ModuleLayout.of(testClass).main().stream()
                .flatMap(ClassPathEntry::classNames)
                .filter(declarations::isComponent)
                .sorted()
                .collect(toCollection(ArrayList::new));
        if (components.stream().noneMatch(declarations::isMainClass)) {
            return List.of();
        }
        // What a class nests or imports is shown below that class.
        for (String component : List.copyOf(components)) {
            if (components.contains(component)) {
                declarations.of(component).ifPresent(type -> components.removeAll(type.classes()));
            }
        }
        return List.copyOf(components);
    }
}
