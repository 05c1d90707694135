package dev.conditiontest.internal.scenario;

import dev.conditiontest.WithClasspathOverride;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.dependencies.Overrides;
import dev.conditiontest.internal.text.Names;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Reads {@code @WithClasspathOverride}. */
final class OverrideAnnotations {

    private static final Map<List<Object>, ClassPathChange> CHECKED = new ConcurrentReferenceHashMap<>();

    private OverrideAnnotations() {}

    static ClassPathChange read(TestAnnotations annotations) {
        List<AnnotationUse<WithClasspathOverride>> all = annotations.all(WithClasspathOverride.class);
        return all.isEmpty()
                ? ClassPathChange.NONE
                : CHECKED.computeIfAbsent(
                        List.of(all, annotations.testClass()), key -> read(all, annotations.testClass()));
    }

    private static ClassPathChange read(List<AnnotationUse<WithClasspathOverride>> all, Class<?> testClass) {
        Essentials.whyNoIsolation(testClass).ifPresent(problem -> {
            throw all.get(0).mistake(problem);
        });
        Map<Overrides.Coordinates, AnnotationUse<?>> wanted = new LinkedHashMap<>();
        for (AnnotationUse<WithClasspathOverride> use : all) {
            if (use.annotation().value().length == 0) {
                throw use.mistake("it names no library.");
            }
            for (String text : use.annotation().value()) {
                Overrides.Coordinates coordinates = check(text, use, testClass);
                wanted.keySet().removeIf(farther -> farther.withoutVersion().equals(coordinates.withoutVersion()));
                wanted.put(coordinates, use);
            }
        }
        Overrides overrides = new Overrides(testClass, wanted.keySet());
        wanted.forEach((coordinates, use) -> {
            try {
                overrides.apply(coordinates);
            } catch (Overrides.NotDownloaded missing) {
                throw use.mistake(String.valueOf(missing.getMessage()));
            }
        });
        return new ClassPathChange(Optional.of(overrides.classPath()), Exclusion.NONE, overrides.explanation());
    }

    private static Overrides.Coordinates check(String text, AnnotationUse<?> use, Class<?> testClass) {
        Overrides.Coordinates coordinates = Overrides.Coordinates.parse(text.strip())
                .orElseThrow(() -> use.mistake(Names.quoted(text) + " is not of the form group:artifact:version."));
        ClassPath classPath = ClassPath.of(testClass);
        if (Essentials.isTestTool(coordinates.group(), coordinates.artifact())) {
            throw use.mistake(coordinates
                    + " is one of the test tools, which the test shares with the rest of the JVM. Change its"
                    + " version in the build.");
        }
        if (DependencyGraph.of(classPath, testClass).find(coordinates.group(), coordinates.artifact()).stream()
                .anyMatch(Essentials::isPartOfSpring)) {
            throw use.mistake(coordinates
                    + " is a part of Spring itself, whose jars work only in matching versions. Run the build"
                    + " with another version of Boot.");
        }
        return coordinates;
    }
}
