package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.TestAnnotations;
import dev.conditiontest.internal.twin.ClassContexts;
import dev.conditiontest.internal.twin.FieldUse;
import dev.conditiontest.internal.twin.Fields;
import java.lang.annotation.Annotation;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Fails a test that reads an {@code @Autowired} field which nothing has injected. Otherwise it would end in a bare
 * {@code NullPointerException}, or pass an assertion that the bean is absent.
 */
final class AutowiredFields {

    private static final Set<String> ANNOTATIONS = Set.of(
            "org.springframework.beans.factory.annotation.Autowired",
            "org.springframework.beans.factory.annotation.Value",
            "jakarta.annotation.Resource",
            "jakarta.inject.Inject");

    private static final ClassValue<List<InjectionPoint>> BY_CLASS = new ClassValue<>() {
        @Override
        protected List<InjectionPoint> computeValue(Class<?> testClass) {
            return injectionPointsOf(testClass);
        }
    };

    private record InjectionPoint(Field field, String annotation) {}

    private AutowiredFields() {}

    /** Call it after the method has run, since a test may autowire itself. */
    static Optional<InvalidTestException> mistakeIn(
            Method method,
            List<Object> instances,
            ExtensionContext context,
            TestAnnotations annotations,
            @Nullable Throwable thrown) {
        for (Object instance : instances) {
            for (InjectionPoint point : BY_CLASS.get(instance.getClass())) {
                boolean isMistaken = isUnset(point.field(), instance)
                        && new FieldUse(ClassContexts.testClasses(context))
                                .readBy(method.getName())
                                .contains(point.field().getName())
                        && !annotations.hasSpringExtension();
                if (isMistaken) {
                    return Optional.of(mistake(point, thrown));
                }
            }
        }
        return Optional.empty();
    }

    private static InvalidTestException mistake(InjectionPoint point, @Nullable Throwable thrown) {
        Field field = point.field();
        String source =
                "@" + point.annotation() + " on " + field.getDeclaringClass().getSimpleName() + "#" + field.getName();
        String lookUp = point.annotation().equals("Value")
                ? "context.getEnvironment().getProperty(…)"
                : "context.getBean(" + field.getType().getSimpleName() + ".class)";
        String problem = "nothing injects this field, because each test has its own context. Take an"
                + " AssertableApplicationContext parameter, and call " + lookUp + ".";
        return thrown == null
                ? new InvalidTestException(source, problem)
                : new InvalidTestException(source, problem, thrown);
    }

    private static boolean isUnset(Field field, Object instance) {
        Object defaultValue = Array.get(Array.newInstance(field.getType(), 1), 0);
        return Objects.equals(Fields.get(field, instance), defaultValue);
    }

    private static List<InjectionPoint> injectionPointsOf(Class<?> testClass) {
        List<InjectionPoint> points = new ArrayList<>();
        for (Class<?> type = testClass; type != null; type = type.getSuperclass()) {
            for (Field field : Linking.attempt(type::getDeclaredFields).orElse(new Field[0])) {
                for (Annotation annotation : field.getAnnotations()) {
                    if (ANNOTATIONS.contains(annotation.annotationType().getName())) {
                        points.add(new InjectionPoint(
                                field, annotation.annotationType().getSimpleName()));
                    }
                }
            }
        }
        return points;
    }
}
