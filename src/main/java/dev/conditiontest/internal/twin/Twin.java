package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.TestMember;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** The twins of one test's classes and instances. */
public final class Twin implements AutoCloseable {

    static final ExtensionContext.Namespace NAMESPACE = ExtensionContext.Namespace.create(Twin.class);

    private final ExtensionContext context;
    private final IsolatedClassLoader loader;
    private final ValueCopier copier;
    private final List<TwinClass> classes = new ArrayList<>();
    private final List<TwinInstance> instances = new ArrayList<>();
    private final List<TwinInstance> ownInstances = new ArrayList<>();
    private final Map<String, String> unavailableFields = new HashMap<>();

    /** Runs the {@code @BeforeAll} methods of each class that has not met this exclusion yet. */
    public Twin(ExtensionContext context, ClassPathChange change) throws Exception {
        this.context = context;
        this.loader = TwinLoaders.get(context.getRequiredTestClass(), change);
        this.copier = new ValueCopier(loader);
        TwinLoaders.loadTestClass(context.getRequiredTestClass(), loader);
        try (ContextClassLoader ignored = new ContextClassLoader(loader)) {
            for (ExtensionContext classContext : ClassContexts.classContexts(context)) {
                TwinClass twin = TwinClasses.of(classContext).acquire(loader, context.getRequiredTestMethod());
                classes.add(twin);
                twin.prepare(classes);
                unavailableFields.putAll(twin.unavailableFields());
            }
        } catch (Exception | Error failure) {
            close();
            throw failure;
        }
    }

    public IsolatedClassLoader loader() {
        return loader;
    }

    /** The same call on the twin. {@code ours} gives the parameters that this extension provides. */
    public ReflectiveInvocationContext<Method> counterpartOf(
            ReflectiveInvocationContext<Method> call, Predicate<Class<?>> isOurs, Function<Class<?>, Object> ours)
            throws Exception {
        // Not before now: other extensions inject fields in their own callbacks.
        if (instances.isEmpty()) {
            createInstances();
        }
        Method method = call.getExecutable();
        InjectedFields.refuseUse(method, context, unavailableFields);
        Class<?>[] types = method.getParameterTypes();
        // A Kotlin suspend function has one more parameter, which JUnit fills in when it makes the call.
        @Nullable Object[] arguments = new Object[call.getArguments().size()];
        if (arguments.length < types.length && !types[arguments.length].equals(counterpart(types[arguments.length]))) {
            throw new InvalidTestException(
                    "@WithClasspathExclusion on " + Names.of(method),
                    "a suspend function cannot run without Kotlin's own jars. Take the modifier off.");
        }
        for (int i = 0; i < arguments.length; i++) {
            arguments[i] = isOurs.test(types[i])
                    ? ours.apply(types[i])
                    : TwinInstance.carryArgument(copier, call.getArguments().get(i), method, i);
        }
        Object host = call.getTarget().orElseThrow();
        Object target = instances.stream()
                .filter(instance -> instance.isTwinOf(host))
                .findFirst()
                .orElseThrow()
                .twin();
        return Redirection.callLike(call, TwinClass.twinOf(method, loader), target, arguments);
    }

    /** The test's instances, outermost first. There are none before the first call. */
    public List<Object> instances() {
        return instances.stream().map(TwinInstance::twin).toList();
    }

    private @Nullable Class<?> counterpart(Class<?> type) {
        return loader.counterpartOf(type).orElse(null);
    }

    /** The twin instance that has the member, once a call has been redirected to the twins. */
    Object instanceWith(TestMember member) {
        Set<String> used = member.isField()
                ? Set.of(member.name())
                : unavailableFields.isEmpty()
                        ? Set.of()
                        : new FieldUse(ClassContexts.testClasses(context)).readBy(member.name());
        used.stream().filter(unavailableFields::containsKey).findFirst().ifPresent(field -> {
            throw new InvalidTestException(
                    member.source(),
                    "under an exclusion the field " + field + " cannot be used: " + unavailableFields.get(field) + ".");
        });
        return instances.get(member.level()).twin();
    }

    /** A helper that the test called has run into the exclusion, and the JVM gives only the name of the class. */
    public Throwable explain(NoClassDefFoundError absent) {
        String className = String.valueOf(absent.getMessage()).replace('/', '.');
        return className.contains(" ") || !loader.excludes(className)
                ? absent
                : new AssertionError(
                        "The test calls code that needs " + className
                                + ", which its @WithClasspathExclusion has excluded.",
                        absent);
    }

    @Override
    public void close() {
        try {
            TwinInstance.closeAll(ownInstances);
        } finally {
            classes.forEach(TwinClass::release);
        }
    }

    private void createInstances() throws Exception {
        for (Object host : context.getRequiredTestInstances().getAllInstances()) {
            TwinInstance instance = TwinClass.sharedInstance(classes, host).orElse(null);
            if (instance == null) {
                instance = new TwinInstance(host, instances, loader, copier, context, false);
                ownInstances.add(instance);
            }
            instances.add(instance);
            unavailableFields.putAll(instance.takeInjectedFields(copier));
        }
    }
}
