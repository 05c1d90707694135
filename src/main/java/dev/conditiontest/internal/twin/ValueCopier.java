package dev.conditiontest.internal.twin;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.RedefiningClassLoader;
import dev.conditiontest.internal.text.Causes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ConfigurableObjectInputStream;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.SerializationUtils;

/**
 * Makes the isolated loader's equivalents of values. What is of a shared class stays as it is; anything else is copied
 * field by field. One value always gives the same equivalent, so mocks and the objects that hold them stay connected.
 */
public final class ValueCopier {

    private static final int MOST_OBJECTS = 20_000;

    private final RedefiningClassLoader loader;
    private final IdentityHashMap<Object, Object> carried = new IdentityHashMap<>();

    private final Set<Object> openContainers = Collections.newSetFromMap(new IdentityHashMap<>());

    public ValueCopier(RedefiningClassLoader loader) {
        this.loader = loader;
    }

    RedefiningClassLoader loader() {
        return loader;
    }

    /** Carries a value for a parameter or field of that type, which is the host's. */
    public @Nullable Object carry(@Nullable Object value, Class<?> declaredType) {
        Set<Object> before = Collections.newSetFromMap(new IdentityHashMap<>());
        before.addAll(carried.keySet());
        try {
            return carry(value);
        } catch (NotCopyableException impossible) {
            carried.keySet().retainAll(before);
            // What another extension provides, such as Boot's CapturedOutput, is live and belongs to that extension.
            if (value == null
                    || !declaredType.isInterface()
                    || counterpart(declaredType) == declaredType
                    || !comesFromJar(value.getClass())) {
                throw impossible;
            }
            return forward(value, declaredType);
        } catch (StackOverflowError tooDeep) {
            throw new NotCopyableException("it is nested too deeply to be copied");
        }
    }

    @Nullable
    Object carry(@Nullable Object value) {
        if (value == null || value instanceof String) {
            return value;
        }
        Object known = carried.get(value);
        if (known != null) {
            return known;
        }
        if (carried.size() > MOST_OBJECTS) {
            throw new NotCopyableException("it holds too many objects to be copied");
        }
        Object equivalent = equivalentOf(value);
        carried.put(value, equivalent);
        return equivalent;
    }

    /** What cannot be copied becomes a mock that asks the original. */
    Object copyOrForward(Object value, Class<?> declaredType) {
        try {
            return requireNonNull(carry(value));
        } catch (NotCopyableException impossible) {
            if (!Mocks.areAvailable()) {
                throw new NotCopyableException(impossible.getMessage() + ", and " + Mocks.NEEDED);
            }
            try {
                return MockCopies.forwardingTo(value, declaredType, this);
            } catch (RuntimeException neither) {
                throw impossible;
            }
        }
    }

    Class<?> counterpart(Class<?> type) {
        return loader.counterpartOf(type)
                .orElseThrow(
                        () -> new NotCopyableException(type.getName() + " is excluded, or extends a class that is"));
    }

    /** Copies the fields that the type and its superclasses declare. */
    Object fill(Object copy, Object original, Class<?> type) {
        carried.put(original, copy);
        for (Class<?> level = type; level != null; level = level.getSuperclass()) {
            for (Field field : level.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    Field target = Fields.named(counterpart(level), field.getName());
                    if (!field.trySetAccessible()) {
                        throw new NotCopyableException(
                                type.getName() + " extends " + level.getName() + ", whose fields cannot be copied");
                    }
                    setCopiedField(target, copy, carry(Fields.get(field, original)));
                }
            }
        }
        return copy;
    }

    /** A copy of an arbitrary object needs its final fields written, which a JVM may be set to refuse. */
    private static void setCopiedField(Field field, Object copy, @Nullable Object value) {
        try {
            field.setAccessible(true);
            field.set(copy, value);
        } catch (IllegalAccessException refused) {
            throw new NotCopyableException("this JVM does not let the final field " + field.getName() + " of "
                    + field.getDeclaringClass().getName() + " be copied. Use a record, or start the JVM with"
                    + " --enable-final-field-mutation=ALL-UNNAMED");
        }
    }

    private Object equivalentOf(Object value) {
        Class<?> type = value.getClass();
        if (value instanceof Class<?> literal) {
            return loader.counterpartOf(literal).orElse(literal);
        }
        if (value instanceof Enum<?> constant) {
            return requireNonNull(
                    Fields.get(Fields.named(counterpart(constant.getDeclaringClass()), constant.name()), null));
        }
        if (type.isHidden() && !Jdk.ownsPackageOf(type.getName())) {
            throw new NotCopyableException(
                    "it is or holds a lambda, whose code would still see the excluded classes. Use an enum or a named class");
        }
        Optional<Object> mock = MockCopies.of(value, this);
        if (mock.isPresent()) {
            return mock.get();
        }
        if (value instanceof Object[] array) {
            return carryArray(array);
        }
        if (type.isHidden() || Proxy.isProxyClass(type)) {
            return sharedProxy(value);
        }
        if (counterpart(type) == type) {
            return carryContents(value);
        }
        try {
            if (value instanceof Throwable) {
                return deserialize(value);
            }
            return type.isRecord()
                    ? carryRecord(value)
                    : fill(new SpringObjenesis().newInstance(counterpart(type), false), value, type);
        } catch (NoClassDefFoundError absent) {
            throw new NotCopyableException(type.getName() + " needs the excluded " + absent.getMessage());
        }
    }

    private Object sharedProxy(Object value) {
        if (Arrays.stream(value.getClass().getInterfaces()).anyMatch(type -> counterpart(type) != type)) {
            throw new NotCopyableException("it is or holds a dynamic proxy");
        }
        return value;
    }

    private Object carryArray(Object[] array) {
        @Nullable
        Object[] copy =
                (Object[]) Array.newInstance(counterpart(array.getClass().getComponentType()), array.length);
        carried.put(array, copy);
        Arrays.setAll(copy, index -> carry(array[index]));
        return copy;
    }

    private Object carryContents(Object value) {
        if (value instanceof Optional<?> optional) {
            return optional.map(this::carry);
        }
        if (!openContainers.add(value)) {
            throw new NotCopyableException("it is a " + value.getClass().getName()
                    + " whose elements lead back to it. Pass an object that holds it");
        }
        try {
            return ContainerCopies.of(value, this);
        } finally {
            openContainers.remove(value);
        }
    }

    private Object carryRecord(Object value) {
        Class<?> type = counterpart(value.getClass());
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = Arrays.stream(components)
                .map(component -> carry(Fields.get(Fields.named(value.getClass(), component.getName()), value)))
                .toArray();
        try {
            return ReflectionUtils.accessibleConstructor(
                            type,
                            Arrays.stream(components)
                                    .map(RecordComponent::getType)
                                    .toArray(Class<?>[]::new))
                    .newInstance(values);
        } catch (ReflectiveOperationException | IllegalArgumentException refused) {
            throw new NotCopyableException("the constructor of " + type.getName() + " refused the copy: "
                    + Causes.describe(Causes.root(refused)));
        }
    }

    /** The fields of {@link Throwable} are closed to reflection. */
    private Object deserialize(Object value) {
        try (ObjectInputStream in = new ConfigurableObjectInputStream(
                new ByteArrayInputStream(requireNonNull(SerializationUtils.serialize(value))), loader)) {
            return in.readObject();
        } catch (IOException | ClassNotFoundException | IllegalArgumentException failure) {
            throw new NotCopyableException(value.getClass().getName() + " cannot be serialized: " + failure);
        }
    }

    private Object forward(Object value, Class<?> type) {
        return Proxy.newProxyInstance(loader, new Class<?>[] {counterpart(type)}, (proxy, method, arguments) -> {
            Method original =
                    ReflectionUtils.findMethod(value.getClass(), method.getName(), method.getParameterTypes());
            if (original == null) {
                throw new UnsupportedOperationException(method + " cannot be called under @WithClasspathExclusion");
            }
            ReflectionUtils.makeAccessible(original);
            return new ValueCopier(loader).carry(ReflectionUtils.invokeMethod(original, value, arguments));
        });
    }

    private static boolean comesFromJar(Class<?> type) {
        CodeSource source = type.getProtectionDomain().getCodeSource();
        return !type.isHidden()
                && source != null
                && String.valueOf(source.getLocation()).endsWith(".jar");
    }
}
