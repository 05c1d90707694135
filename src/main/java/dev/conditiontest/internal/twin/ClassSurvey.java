package dev.conditiontest.internal.twin;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.WithClasspathOverride;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.TestAnnotations;
import dev.conditiontest.internal.scenario.TestMember;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.commons.annotation.Testable;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** The tests of a class and of its {@code @Nested} classes, as their annotations describe them. */
final class ClassSurvey {

    /** The argument sources whose values stand in the annotation. */
    private static final Pattern LITERAL_SOURCE = Pattern.compile("(Value|Csv|Enum|Null|Empty|NullAndEmpty)Source");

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

    /**
     * Whether anything runs on the host class that may need what its {@code @BeforeAll} methods set up. Only where that
     * is ruled out are they spared a run without the exclusion, in which they might take a port or assert the absence.
     */
    boolean isHostUsed() {
        if (hostUsed == null) {
            hostUsed = tests.isEmpty()
                    || tests.stream()
                            .anyMatch(test -> !(test.annotations().has(WithClasspathExclusion.class)
                                            || test.annotations().has(WithClasspathOverride.class))
                                    || mayNeedSetUp(test));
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
            return Scenario.of(test.annotations(), TestMember.Reader.NONE)
                    .classPath()
                    .exclusion();
        } catch (InvalidTestException reportedWhenItRuns) {
            return Exclusion.NONE;
        }
    }

    private static boolean mayNeedSetUp(SurveyedTest test) {
        FieldUse use = new FieldUse(test.classes());
        return use.maySeeSharedState("<init>")
                || test.classes().stream()
                        .anyMatch(type -> !AnnotationSupport.findAnnotatedFields(type, RegisterExtension.class)
                                .isEmpty())
                || Stream.<AnnotatedElement>concat(test.classes().stream().skip(1), Stream.of(test.method()))
                        .flatMap(element ->
                                MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.DIRECT).stream())
                        .anyMatch(annotation -> mayNeedSetUp(annotation, test.method(), use));
    }

    /** JUnit evaluates conditions and argument sources on the host. */
    private static boolean mayNeedSetUp(MergedAnnotation<?> annotation, Method test, FieldUse use) {
        String type = annotation.getType().getName();
        if (type.equals("org.junit.jupiter.params.provider.MethodSource")) {
            String[] named = annotation.getStringArray("value");
            return Stream.of(named.length == 0 ? new String[] {test.getName()} : named)
                    .map(method -> method.replaceFirst("\\(.*", ""))
                    .anyMatch(method -> method.contains("#")
                            || use.maySeeSharedState(method)
                            || !use.readBy(method).isEmpty());
        }
        if (type.equals("org.junit.jupiter.params.provider.ArgumentsSource")) {
            String source = requireNonNullElse(annotation.getMetaSource(), annotation)
                    .getType()
                    .getSimpleName();
            return !source.equals("MethodSource")
                    && !LITERAL_SOURCE.matcher(source).matches();
        }
        return type.startsWith("org.junit.jupiter.api.condition.");
    }
}
