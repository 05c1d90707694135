package dev.conditiontest.internal.twin;

import java.lang.reflect.Array;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mockito.MockSettings;
import org.mockito.Mockito;
import org.mockito.exceptions.base.MockitoException;
import org.mockito.invocation.InvocationOnMock;
import org.mockito.stubbing.Answer;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.NumberUtils;

/** Answers for a mock that differ as far as possible from Mockito's defaults: nothing is null, false, zero or empty. */
final class MockAnswers implements Answer<Object> {

    @Override
    public @Nullable Object answer(InvocationOnMock call) {
        return valueOf(ResolvableType.forMethodReturnType(
                call.getMethod(), call.getMock().getClass()));
    }

    private @Nullable Object valueOf(ResolvableType declared) {
        Class<?> type = ClassUtils.resolvePrimitiveIfNecessary(declared.toClass());
        if (type == void.class || type == Void.class) {
            return null;
        }
        if (type == Boolean.class || type == Character.class || type.isAssignableFrom(String.class)) {
            return Map.<Class<?>, Object>of(Boolean.class, true, Character.class, 'x')
                    .getOrDefault(type, "value");
        }
        if (ClassUtils.isPrimitiveWrapper(type)) {
            return NumberUtils.convertNumberToTargetClass(1, type.asSubclass(Number.class));
        }
        if (type.isEnum()) {
            return Arrays.stream(type.getEnumConstants()).findFirst().orElse(null);
        }
        if (type == Optional.class) {
            return Optional.ofNullable(valueOf(declared.getGeneric()));
        }
        if (type.isAssignableFrom(ArrayList.class) || type == Set.class) {
            Collection<@Nullable Object> one = type == Set.class ? new HashSet<>() : new ArrayList<>();
            one.add(valueOf(declared.getGeneric()));
            return one;
        }
        return switch (type.getName()) {
            case "java.lang.Class" -> Object.class;
            case "java.time.Duration" -> Duration.ofSeconds(1);
            default -> type.isArray() ? Array.newInstance(type.getComponentType(), 0) : mockOf(type);
        };
    }

    private @Nullable Object mockOf(Class<?> type) {
        try {
            return Mockito.mock(type, this);
        } catch (MockitoException unmockable) {
            return null;
        }
    }

    static MockSettings settings() {
        return Mockito.withSettings().defaultAnswer(new MockAnswers());
    }
}
