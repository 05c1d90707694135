package dev.conditiontest.internal.spring.context;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Static caches that Spring does not empty after a start. They hold classes softly, so the classes that trials define
 * again would stay until the heap is full. Emptying them changes no result, since the garbage collector may do the
 * same.
 */
final class SoftCaches {
    /** Each as {@code class#field}. One that this version of Spring lacks is left out. */
    private static final List<String> FIELDS = List.of(
            "org.springframework.beans.BeanUtils#unknownEditorTypes",
            "org.springframework.context.annotation.BeanAnnotationHelper#beanNameCache",
            "org.springframework.context.annotation.BeanAnnotationHelper#scopedProxyCache",
            "org.springframework.context.event.GenericApplicationListenerAdapter#eventTypeCache",
            "org.springframework.context.index.CandidateComponentsIndexLoader#cache",
            "org.springframework.core.BridgeMethodResolver#cache",
            "org.springframework.core.GenericTypeResolver#typeVariableCache",
            "org.springframework.core.annotation.AnnotationUtils#defaultValuesCache",
            "org.springframework.core.convert.Property#annotationCache",
            "org.springframework.core.convert.support.ObjectToObjectConverter#conversionExecutableCache",
            "org.springframework.core.io.support.SpringFactoriesLoader#cache",
            "org.springframework.util.ClassUtils#interfaceMethodCache",
            "org.springframework.util.ClassUtils#publicInterfaceMethodCache",
            "org.springframework.util.ClassUtils#publiclyAccessibleMethodCache",
            "dev.conditiontest.internal.spring.recording.StandInLoader#FOR_EVALUATORS",
            "dev.conditiontest.internal.spring.recording.StandInLoader#FOR_NESTED");

    /** Filling the caches again takes time, so a few loaders may stay. */
    private static final int MOST_LOADERS_KEPT = 10;

    private static final AtomicInteger DISCARDED_LOADERS = new AtomicInteger();

    private SoftCaches() {}

    /** Call it when a trial no longer needs the class loader that was made for it. */
    static void noteDiscardedLoader() {
        if (DISCARDED_LOADERS.incrementAndGet() % MOST_LOADERS_KEPT != 0) {
            return;
        }
        for (String field : FIELDS) {
            Object cache = read(field).orElse(null);
            if (cache instanceof Map<?, ?> map) {
                map.clear();
            } else if (cache instanceof Set<?> set) {
                set.clear();
            }
        }
    }

    private static Optional<Object> read(String classAndField) {
        String[] names = classAndField.split("#", 2);
        ClassLoader loader = SoftCaches.class.getClassLoader();
        if (!ClassUtils.isPresent(names[0], loader)) {
            return Optional.empty();
        }
        Field field = ReflectionUtils.findField(ClassUtils.resolveClassName(names[0], loader), names[1]);
        return field != null && field.trySetAccessible()
                ? Optional.ofNullable(ReflectionUtils.getField(field, null))
                : Optional.empty();
    }
}
