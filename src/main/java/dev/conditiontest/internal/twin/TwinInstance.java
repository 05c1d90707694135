package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Cleanups;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The twin of one test instance. */
public final class TwinInstance {

    private final Object host;
    private final Object twin;
    private final boolean outlivesTest;
    private final InjectedFields fields;

    /** Stands for an instance in a store, whatever the instance's own {@code equals} says. */
    private record Construction(Object instance) {

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Construction construction && construction.instance == instance;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(instance);
        }
    }

    /** The enclosing twins go from the outermost inwards. */
    TwinInstance(
            Object host,
            List<TwinInstance> enclosing,
            IsolatedClassLoader loader,
            ValueCopier copier,
            ExtensionContext context,
            boolean outlivesTest)
            throws Exception {
        this.host = host;
        this.outlivesTest = outlivesTest;
        this.twin = construct(
                host, enclosing.isEmpty() ? null : enclosing.get(enclosing.size() - 1).twin, loader, copier, context);
        this.fields = new InjectedFields(host.getClass(), host, twin, loader);
    }

    /** Keeps what JUnit resolved for a constructor, since resolvers do not know the twin's parameter types. */
    public static void noteConstruction(Object instance, List<Object> arguments, ExtensionContext context) {
        if (arguments.size() > (ClassUtils.isInnerClass(instance.getClass()) ? 1 : 0)) {
            context.getStore(Twin.NAMESPACE).put(new Construction(instance), arguments.toArray());
        }
    }

    static @Nullable Object carryArgument(
            ValueCopier copier, @Nullable Object value, Executable executable, int index) {
        try {
            return copier.carry(value, executable.getParameterTypes()[index]);
        } catch (NotCopyableException impossible) {
            throw new InvalidTestException(
                    "@WithClasspathExclusion on " + Names.of(executable),
                    "argument " + (index + 1) + " cannot be passed to the test: " + impossible.getMessage() + ".");
        }
    }

    boolean isTwinOf(Object instance) {
        return host == instance;
    }

    Object twin() {
        return twin;
    }

    /** Returns why each field that could not be taken over is unavailable. */
    synchronized Map<String, String> takeInjectedFields(ValueCopier copier) {
        return fields.take(copier, !outlivesTest);
    }

    /** Closes the {@code @AutoClose} fields of instances that are listed from the outermost, innermost first. */
    static void closeAll(List<TwinInstance> instances) {
        List<Runnable> steps = new ArrayList<>();
        for (TwinInstance instance : instances) {
            steps.add(0, () -> InjectedFields.autoClose(instance.twin.getClass(), instance.twin));
        }
        Cleanups.runAll(steps);
    }

    private static Object construct(
            Object host,
            @Nullable Object outer,
            IsolatedClassLoader loader,
            ValueCopier copier,
            ExtensionContext context)
            throws Exception {
        Constructor<?> constructor = constructorOf(TwinLoaders.loadTestClass(host.getClass(), loader));
        Object[] resolved = context.getStore(Twin.NAMESPACE).get(new Construction(host), Object[].class);
        if (resolved == null) {
            return context.getExecutableInvoker().invoke(constructor, outer);
        }
        @Nullable Object[] arguments = new Object[resolved.length];
        Arrays.setAll(
                arguments,
                i -> i == 0 && outer != null
                        ? outer
                        : carryArgument(copier, resolved[i], constructorOf(host.getClass()), i));
        return ReflectionUtils.accessibleConstructor(constructor.getDeclaringClass(), constructor.getParameterTypes())
                .newInstance(arguments);
    }

    private static Constructor<?> constructorOf(Class<?> testClass) {
        List<Constructor<?>> constructors = Arrays.stream(testClass.getDeclaredConstructors())
                .filter(constructor -> !constructor.isSynthetic())
                .toList();
        if (constructors.size() != 1) {
            throw new InvalidTestException(
                    "@WithClasspathExclusion in " + testClass.getSimpleName(),
                    "the test class must have exactly one constructor.");
        }
        return constructors.get(0);
    }
}
