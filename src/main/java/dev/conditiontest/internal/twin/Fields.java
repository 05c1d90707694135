package dev.conditiontest.internal.twin;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Reads and writes fields whatever their visibility. */
public final class Fields {

    private Fields() {}

    public static Field named(Class<?> declaringClass, String name) {
        try {
            return declaringClass.getDeclaredField(name);
        } catch (NoSuchFieldException absent) {
            throw new IllegalStateException(declaringClass.getName() + " has no field " + name, absent);
        }
    }

    public static @Nullable Object get(Field field, @Nullable Object target) {
        ReflectionUtils.makeAccessible(field);
        return ReflectionUtils.getField(field, target);
    }

    public static void set(Field field, @Nullable Object target, @Nullable Object value) {
        ReflectionUtils.makeAccessible(field);
        ReflectionUtils.setField(field, target, value);
    }
}
