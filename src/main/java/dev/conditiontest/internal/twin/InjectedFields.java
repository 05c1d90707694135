package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Cleanups;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;

/** Gives a twin the fields that other extensions set on the host, such as {@code @TempDir} and {@code @Mock}. */
final class InjectedFields {

    /** By name, since it came with JUnit 5.11. */
    private static final String AUTO_CLOSE = "org.junit.jupiter.api.AutoClose";

    private final Class<?> hostClass;
    private final @Nullable Object host;
    private final @Nullable Object twin;
    private final IsolatedClassLoader loader;
    private final Map<Field, @Nullable Object> taken = new HashMap<>();

    /** With no instances, it deals with the static fields. */
    InjectedFields(Class<?> hostClass, @Nullable Object host, @Nullable Object twin, IsolatedClassLoader loader) {
        this.hostClass = hostClass;
        this.host = host;
        this.twin = twin;
        this.loader = loader;
    }

    /** Fails a method that reads a field which the twin lacks. Fields that it does not read do no harm. */
    static void refuseUse(Method method, ExtensionContext context, Map<String, String> unavailable) {
        if (unavailable.isEmpty()) {
            return;
        }
        new FieldUse(ClassContexts.testClasses(context))
                .readBy(method.getName()).stream()
                        .filter(unavailable::containsKey)
                        .findFirst()
                        .ifPresent(field -> {
                            throw new InvalidTestException(
                                    "@WithClasspathExclusion on " + Names.of(method),
                                    "the field " + field + " cannot be used: " + unavailable.get(field) + ".");
                        });
    }

    /** Does for a twin what JUnit does for the host's {@code @AutoClose} fields: a subclass's close first. */
    static void autoClose(Class<?> twinClass, @Nullable Object twin) {
        List<Runnable> steps = new ArrayList<>();
        for (Field field : fieldsOf(twinClass, twin == null, HierarchyTraversalMode.BOTTOM_UP)) {
            MergedAnnotation<?> annotation = MergedAnnotations.from(field).get(AUTO_CLOSE);
            if (annotation.isPresent()) {
                steps.add(() -> close(
                        Fields.get(field, twin), annotation.getString("value").strip()));
            }
        }
        Cleanups.runAll(steps);
    }

    private static void close(@Nullable Object value, String methodName) {
        if (value != null) {
            Method close =
                    ReflectionSupport.findMethod(value.getClass(), methodName).orElseThrow();
            ReflectionSupport.invokeMethod(ClassUtils.getInterfaceMethodIfPossible(close, value.getClass()), value);
        }
    }

    /**
     * Returns why each field that could not be taken over is unavailable.
     *
     * @param hostIsUntouched whether no test code has run on the host, so that only an extension can have set a field
     */
    Map<String, String> take(ValueCopier copier, boolean hostIsUntouched) {
        Map<String, String> unavailable = new HashMap<>();
        for (Field field : fieldsOf(hostClass, host == null, HierarchyTraversalMode.TOP_DOWN)) {
            boolean annotated = field.getAnnotations().length > 0;
            if (field.isAnnotationPresent(RegisterExtension.class)) {
                unavailable.put(
                        field.getName(),
                        "JUnit calls its own copy of a @RegisterExtension field, which the test would not see");
            } else if ((annotated || hostIsUntouched)
                    && !Modifier.isFinal(field.getModifiers())
                    && !MergedAnnotations.from(field).isPresent(AUTO_CLOSE)) {
                try {
                    take(field, annotated, copier);
                } catch (NotCopyableException impossible) {
                    unavailable.put(field.getName(), impossible.getMessage());
                }
            }
        }
        return unavailable;
    }

    private void take(Field field, boolean annotated, ValueCopier copier) {
        Object value = Fields.get(field, host);
        if (taken.containsKey(field) && value == taken.get(field)) {
            return;
        }
        Field target =
                Fields.named(loader.counterpartOf(field.getDeclaringClass()).orElseThrow(), field.getName());
        // Null counts as a value for an annotated instance field, such as an argument of a parameterized class.
        boolean isInjected = value == null ? annotated && host != null : annotated || Fields.get(target, twin) == null;
        if (isInjected) {
            Fields.set(target, twin, copier.carry(value, field.getType()));
            taken.put(field, value);
        }
    }

    private static List<Field> fieldsOf(Class<?> type, boolean statics, HierarchyTraversalMode order) {
        return ReflectionSupport.findFields(
                type, field -> Modifier.isStatic(field.getModifiers()) == statics && !field.isSynthetic(), order);
    }
}
