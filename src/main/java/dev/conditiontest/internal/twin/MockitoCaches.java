package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.RedefiningClassLoader;
import java.lang.reflect.Field;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Mockito has two caches that keep a mocked class for good, and with it a loader that nothing else needs. They are
 * private, so a version that has them elsewhere is left alone.
 */
public final class MockitoCaches {

    private static final Optional<Object> MOCKABLE_TYPES =
            read("org.mockito.plugins.DoNotMockEnforcer$Cache", "MOCKABLE_TYPES");

    private MockitoCaches() {}

    /** Forgets the classes of our loaders among those that were found fit for mocking. */
    public static void forgetTypes() {
        if (MOCKABLE_TYPES.orElse(null) instanceof Set<?> types) {
            types.removeIf(
                    type -> type instanceof Class<?> known && known.getClassLoader() instanceof RedefiningClassLoader);
        }
    }

    /** Only mocks that are subclasses leave one. */
    static void forgetInstantiators() {
        if (read("org.mockito.internal.creation.instance.DefaultInstantiatorProvider", "INSTANCE", "objenesis", "cache")
                        .orElse(null)
                instanceof Map<?, ?> instantiators) {
            instantiators.clear();
        }
    }

    /** A static field, and then the fields that lead on from its value. */
    private static Optional<Object> read(String className, String... fields) {
        ClassLoader host = MockitoCaches.class.getClassLoader();
        if (!ClassUtils.isPresent(className, host)) {
            return Optional.empty();
        }
        Class<?> type = ClassUtils.resolveClassName(className, host);
        Object value = null;
        for (String name : fields) {
            Field field = ReflectionUtils.findField(type, name);
            value = field != null && field.trySetAccessible() ? ReflectionUtils.getField(field, value) : null;
            if (value == null) {
                break;
            }
            type = value.getClass();
        }
        return Optional.ofNullable(value);
    }
}
