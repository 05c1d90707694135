package dev.conditiontest.internal.scenario;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.internal.classpath.ClassPathChange;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Our annotations that apply to one test, from the lowest precedence to the highest. */
public final class TestAnnotations {

    private static final Map<AnnotatedElement, List<AnnotationUse<?>>> BY_ELEMENT = new ConcurrentReferenceHashMap<>();

    private final List<Class<?>> testClasses;
    private final Method method;
    private final Set<AnnotatedElement> elements = new LinkedHashSet<>();
    private final List<AnnotationUse<?>> annotations = new ArrayList<>();

    /** The test classes go from the outermost to the one that has the method. */
    public TestAnnotations(List<Class<?>> testClasses, Method method) {
        this.testClasses = testClasses;
        this.method = method;
        for (Class<?> testClass : testClasses) {
            Set<AnnotatedElement> hierarchy = new LinkedHashSet<>();
            addHierarchy(testClass, hierarchy);
            // A base class that an enclosing class extends too counts at its nearer place.
            elements.removeAll(hierarchy);
            elements.addAll(hierarchy);
        }
        elements.add(method);
        elements.forEach(
                element -> annotations.addAll(BY_ELEMENT.computeIfAbsent(element, TestAnnotations::declaredOn)));
    }

    /** The class path after {@code @WithClasspathOverride}, on which the other annotations' names are looked up. */
    ClassPathChange overrides() {
        return OverrideAnnotations.read(this);
    }

    public boolean has(Class<? extends Annotation> type) {
        return annotations.stream().anyMatch(use -> use.type() == type);
    }

    /** Whether Spring's own test extension runs beside ours. */
    public boolean hasSpringExtension() {
        return SpringTestAnnotations.hasSpringExtension(this);
    }

    @SuppressWarnings("unchecked") // The filter checks the type.
    <A extends Annotation> List<AnnotationUse<A>> all(Class<A> type) {
        return annotations.stream()
                .filter(use -> use.type() == type)
                .map(use -> (AnnotationUse<A>) use)
                .toList();
    }

    <A extends Annotation> Optional<AnnotationUse<A>> nearest(Class<A> type) {
        return all(type).stream().reduce((farther, nearer) -> nearer);
    }

    /** For a message about the test as a whole. */
    String nearestSource() {
        return annotations.isEmpty()
                ? AnnotationUse.nameOf(method)
                : annotations.get(annotations.size() - 1).source();
    }

    /** The test classes with their superclasses and interfaces. */
    Stream<Class<?>> classes() {
        return elements.stream().filter(Class.class::isInstance).map(type -> (Class<?>) type);
    }

    List<Class<?>> testClasses() {
        return testClasses;
    }

    Class<?> testClass() {
        return testClasses.get(testClasses.size() - 1);
    }

    private static void addHierarchy(@Nullable Class<?> type, Set<AnnotatedElement> elements) {
        if (type != null && type != Object.class) {
            addHierarchy(type.getSuperclass(), elements);
            Arrays.stream(type.getInterfaces()).forEach(parent -> addHierarchy(parent, elements));
            elements.add(type);
        }
    }

    /** What a composed annotation brings is farther than what stands beside it. */
    private static List<AnnotationUse<?>> declaredOn(AnnotatedElement element) {
        List<AnnotationUse<?>> found = new ArrayList<>();
        for (Annotation annotation : element.getDeclaredAnnotations()) {
            if (!isOurs(annotation.annotationType())
                    && !annotation.annotationType().getName().startsWith("org.junit.")) {
                MergedAnnotations.from(annotation).stream()
                        .filter(merged -> isOurs(merged.getType()))
                        .sorted(Comparator.comparingInt(merged -> -merged.getDistance()))
                        .forEach(merged -> add(merged.synthesize(), element, found));
            }
        }
        Arrays.stream(element.getDeclaredAnnotations())
                .filter(annotation -> isOurs(annotation.annotationType()))
                .forEach(annotation -> add(annotation, element, found));
        return List.copyOf(found);
    }

    private static void add(Annotation annotation, AnnotatedElement element, List<AnnotationUse<?>> found) {
        if (annotation.annotationType().isMemberClass()
                && AnnotationUtils.getValue(annotation) instanceof Annotation[] repeated) {
            Arrays.stream(repeated).forEach(single -> add(single, element, found));
        } else {
            found.add(new AnnotationUse<>(annotation, annotation.annotationType(), element));
        }
    }

    static boolean isOurs(Class<?> annotationType) {
        return annotationType.getPackageName().equals(ConditionTest.class.getPackageName())
                && Objects.equals(
                        annotationType.getProtectionDomain().getCodeSource(),
                        ConditionTest.class.getProtectionDomain().getCodeSource());
    }
}
