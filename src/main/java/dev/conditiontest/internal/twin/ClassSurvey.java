package dev.conditiontest.internal.twin;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.TestAnnotations;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Nested;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.core.annotation.MergedAnnotations;

/** The tests of a class and of its {@code @Nested} classes, as their annotations describe them. */
final class ClassSurvey {

    /** The annotations that have JUnit itself call a method of the host, by its name. */
    private static final Set<String> CALLING_THE_HOST = Set.of("MethodSource", "EnabledIf", "DisabledIf");

    private final List<SurveyedTest> tests = new ArrayList<>();
    private final Map<SurveyedTest, Exclusion> exclusions = new HashMap<>();
    private @Nullable Boolean hostUsed;

    private record SurveyedTest(List<Class<?>> classes, Method method) {

        TestAnnotations annotations() {
            return new TestAnnotations(classes, method);
        }
    }

    ClassSurvey(List<Class<?>> testClasses) {
        add(testClasses);
    }

    /** Whether anything runs on the host class that may need what its {@code @BeforeAll} methods set up. */
    boolean isHostUsed() {
        if (hostUsed == null) {
            hostUsed = tests.isEmpty()
                    || tests.stream()
                            .anyMatch(test ->
                                    !test.annotations().has(WithClasspathExclusion.class) || readsHostFields(test));
        }
        return hostUsed;
    }

    Set<Exclusion> exclusionsOfTestsOtherThan(Set<Method> methods) {
        return tests.stream()
                .filter(test -> !methods.contains(test.method()))
                .map(test -> exclusions.computeIfAbsent(test, ClassSurvey::exclusionOf))
                .collect(toSet());
    }

    private void add(List<Class<?>> classes) {
        Class<?> testClass = classes.get(classes.size() - 1);
        ReflectionSupport.findMethods(
                        testClass,
                        method -> AnnotationSupport.isAnnotated(method, Testable.class),
                        HierarchyTraversalMode.TOP_DOWN)
                .forEach(method -> tests.add(new SurveyedTest(classes, method)));
        ReflectionSupport.findNestedClasses(
                        testClass,
                        nested -> AnnotationSupport.isAnnotated(nested, Nested.class) && !classes.contains(nested))
                .forEach(nested ->
                        add(Stream.concat(classes.stream(), Stream.of(nested)).toList()));
    }

    private static Exclusion exclusionOf(SurveyedTest test) {
        try {
            return Scenario.of(test.annotations()).exclusion();
        } catch (Mistake reportedWhenItRuns) {
            return Exclusion.NONE;
        }
    }

    private static boolean readsHostFields(SurveyedTest test) {
        return MergedAnnotations.from(test.method()).stream().anyMatch(annotation -> {
            String name = annotation.getType().getSimpleName();
            if (!annotation.getType().getName().startsWith("org.junit.") || !CALLING_THE_HOST.contains(name)) {
                return name.equals("FieldSource");
            }
            String[] named = annotation.getStringArray("value");
            FieldUse use = new FieldUse(test.classes());
            return Stream.of(named.length == 0 ? new String[] {test.method().getName() + "()"} : named)
                    .anyMatch(method ->
                            !use.readBy(method.replaceAll(".*#|\\(.*", "")).isEmpty());
        });
    }
}
