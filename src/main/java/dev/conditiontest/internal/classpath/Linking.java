package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Causes;
import java.lang.reflect.MalformedParameterizedTypeException;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The one place that copes with types that do not link. Reflection on a class loads all that its signatures name, and a
 * starter's name many classes of optional jars.
 */
public final class Linking {
    private Linking() {}

    /** Nothing if the reflection comes across a type that is absent or does not fit. */
    public static <T> Optional<T> attempt(Supplier<T> reflection) {
        try {
            return Optional.ofNullable(reflection.get());
        } catch (LinkageError | RuntimeException failure) {
            // Spring's reflection wraps these in exceptions of its own.
            if (Causes.chain(failure).stream()
                    .anyMatch(cause -> cause instanceof LinkageError
                            || cause instanceof ClassNotFoundException
                            || cause instanceof TypeNotPresentException
                            || cause instanceof MalformedParameterizedTypeException)) {
                return Optional.empty();
            }
            throw failure;
        }
    }
}
