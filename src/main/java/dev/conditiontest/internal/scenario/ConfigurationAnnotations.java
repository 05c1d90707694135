package dev.conditiontest.internal.scenario;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithEarlyAutoConfiguration;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads the annotations that name configurations. */
final class ConfigurationAnnotations {

    private ConfigurationAnnotations() {}

    static Map<String, Role> read(TestAnnotations annotations) {
        AnnotationUse<ConditionTest> nearest = annotations
                .nearest(ConditionTest.class)
                .orElseThrow(() -> new InvalidTestException(
                        annotations.nearestSource(),
                        "it has no effect without @ConditionTest. Add @ConditionTest to the test class."));
        Class<?> testClass = annotations.testClass();
        Map<String, Role> roles = new LinkedHashMap<>();
        for (AnnotationUse<ConditionTest> use : annotations.all(ConditionTest.class)) {
            ClassNames.of(use.annotation().value(), use.annotation().names(), use, annotations)
                    .forEach(name ->
                            roles.put(name, isMainClass(name, annotations) ? Role.APPLICATION : Role.UNDER_TEST));
        }
        if (roles.isEmpty()) {
            List<String> listed = ImportsFiles.ofModule(testClass);
            listed.forEach(name -> roles.put(name, Role.UNDER_TEST));
            if (listed.isEmpty()) {
                ImportsFiles.unbuilt(testClass).ifPresent(file -> {
                    throw nearest.mistake("it stands for the auto-configurations in " + file
                            + ", but the module's output with that file"
                            + " is not on the class path. Build the module, or name them in @ConditionTest.");
                });
            }
        }
        for (AnnotationUse<WithAutoConfiguration> use : annotations.all(WithAutoConfiguration.class)) {
            named(use.annotation().value(), use.annotation().names(), use, annotations)
                    .forEach(name -> roles.putIfAbsent(name, Role.SUPPORTING));
        }
        for (AnnotationUse<WithConfiguration> use : annotations.all(WithConfiguration.class)) {
            for (String name : named(use.annotation().value(), new String[0], use, annotations)) {
                boolean isTheApplication = !roles.containsValue(Role.UNDER_TEST) && isMainClass(name, annotations);
                Role role = roles.computeIfAbsent(name, key -> isTheApplication ? Role.APPLICATION : Role.USER);
                if (role != Role.USER && role != Role.APPLICATION) {
                    throw use.mistake(
                            name + " is already an auto-configuration of this test. Name it in one place only.");
                }
            }
        }
        if (roles.isEmpty()) {
            throw nearest.mistake(
                    "there is no configuration to run. Name one in @ConditionTest or @WithConfiguration, or list it in "
                            + ImportsFiles.AUTO_CONFIGURATIONS + ".");
        }
        return Collections.unmodifiableMap(roles);
    }

    static List<String> readEarly(TestAnnotations annotations, Map<String, Role> configurations) {
        List<String> early = new ArrayList<>();
        for (AnnotationUse<WithEarlyAutoConfiguration> use : annotations.all(WithEarlyAutoConfiguration.class)) {
            for (String name : named(use.annotation().value(), use.annotation().names(), use, annotations)) {
                boolean isFoundByBoot = isWholeApplication(annotations)
                        && ImportsFiles.read(
                                        annotations
                                                .overrides()
                                                .classPath(annotations.testClass())
                                                .entries(),
                                        ImportsFiles.AUTO_CONFIGURATIONS)
                                .contains(name);
                Role role = configurations.getOrDefault(name, Role.USER);
                if (role != Role.UNDER_TEST
                        && role != Role.SUPPORTING
                        && !isFoundByBoot
                        && !isInAResource(name, annotations)) {
                    throw use.mistake(name + " is not an auto-configuration of this test."
                            + NearNames.suggestion(name, configurations.keySet()));
                }
                early.add(name);
            }
        }
        return List.copyOf(early);
    }

    /** A main class in {@code @ConditionTest} implies {@code @WithApplication}. */
    static boolean isWholeApplication(TestAnnotations annotations) {
        if (annotations.has(WithApplication.class)) {
            return true;
        }
        for (AnnotationUse<ConditionTest> use : annotations.all(ConditionTest.class)) {
            for (String name :
                    ClassNames.of(use.annotation().value(), use.annotation().names(), use, annotations)) {
                if (isMainClass(name, annotations)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isMainClass(String className, TestAnnotations annotations) {
        return MetadataCache.of(annotations.testClass().getClassLoader())
                .declarations()
                .isMainClass(className);
    }

    private static boolean isInAResource(String className, TestAnnotations annotations) {
        return isWholeApplication(annotations)
                && Stream.ofNullable(ResourceAnnotations.read(annotations).get(ImportsFiles.AUTO_CONFIGURATIONS))
                        .flatMap(bytes -> ImportsFiles.namesIn(new String(bytes, StandardCharsets.UTF_8)))
                        .anyMatch(listed -> Names.canonical(listed).equals(Names.canonical(className)));
    }

    private static List<String> named(
            Class<?>[] classes, String[] names, AnnotationUse<?> use, TestAnnotations annotations) {
        if (classes.length + names.length == 0) {
            throw use.mistake("it names no class.");
        }
        return ClassNames.of(classes, names, use, annotations);
    }
}
