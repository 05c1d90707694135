package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Cleanups;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstances;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.commons.support.HierarchyTraversalMode;
import org.springframework.util.ReflectionUtils;

/** The twin of one test class under one exclusion: its static state, and its instance if that is {@code PER_CLASS}. */
final class TwinClass {

    private final ExtensionContext context;
    private final IsolatedClassLoader loader;
    private final AtomicInteger users = new AtomicInteger();
    private final List<TwinInstance> ownInstances = new CopyOnWriteArrayList<>();
    private final Map<String, String> unavailableFields = new HashMap<>();
    private @Nullable Object instance;
    private boolean prepared;
    private @Nullable Throwable failure;

    TwinClass(ExtensionContext context, IsolatedClassLoader loader) {
        this.context = context;
        this.loader = loader;
    }

    static Method twinOf(Method method, IsolatedClassLoader loader) throws ClassNotFoundException {
        List<String> parameters =
                Arrays.stream(method.getParameterTypes()).map(Class::getName).toList();
        return Arrays.stream(TwinLoaders.loadTestClass(method.getDeclaringClass(), loader)
                        .getDeclaredMethods())
                .filter(twin -> twin.getName().equals(method.getName()) && twin.isBridge() == method.isBridge())
                .filter(twin -> Arrays.stream(twin.getParameterTypes())
                        .map(type -> Tombstones.originalName(type.getName()))
                        .toList()
                        .equals(parameters))
                .findFirst()
                .orElseThrow();
    }

    static Optional<TwinInstance> sharedInstance(List<TwinClass> classes, Object host) {
        return classes.stream()
                .flatMap(type -> type.ownInstances.stream())
                .filter(instance -> instance.isTwinOf(host))
                .findFirst();
    }

    /** Runs the {@code @BeforeAll} methods, once. If they failed, so does each test that needs them. */
    synchronized void prepare(List<TwinClass> enclosing) throws Exception {
        if (!prepared) {
            prepared = true;
            try {
                setUp(enclosing);
            } catch (Exception | Error thrown) {
                failure = thrown;
            }
        }
        if (failure != null) {
            ReflectionUtils.rethrowException(failure);
        }
    }

    Map<String, String> unavailableFields() {
        return unavailableFields;
    }

    void acquire() {
        users.incrementAndGet();
    }

    void release() {
        users.decrementAndGet();
    }

    boolean isIdle() {
        return users.get() == 0;
    }

    /** Runs the {@code @AfterAll} methods. */
    synchronized void tearDown() throws Exception {
        try (ContextClassLoader ignored = new ContextClassLoader(loader)) {
            invokeAll(AfterAll.class, HierarchyTraversalMode.BOTTOM_UP);
        } finally {
            Class<?> twinClass = TwinLoaders.loadTestClass(context.getRequiredTestClass(), loader);
            Cleanups.runAll(List.of(
                    () -> TwinInstance.closeAll(ownInstances), () -> InjectedFields.autoClose(twinClass, null)));
        }
    }

    private void setUp(List<TwinClass> enclosing) throws Exception {
        refuseHostOnlyMethods();
        ValueCopier copier = new ValueCopier(loader);
        TwinLoaders.loadTestClass(context.getRequiredTestClass(), loader);
        unavailableFields.putAll(
                new InjectedFields(context.getRequiredTestClass(), null, null, loader).take(copier, false));
        List<TwinInstance> chain = new ArrayList<>();
        for (Object host :
                context.getTestInstances().map(TestInstances::getAllInstances).orElse(List.of())) {
            TwinInstance twin = sharedInstance(enclosing, host).orElse(null);
            if (twin == null) {
                twin = new TwinInstance(host, chain, loader, copier, context, true);
                ownInstances.add(twin);
                twin.takeInjectedFields(copier);
            }
            chain.add(twin);
            instance = twin.twin();
        }
        invokeAll(BeforeAll.class, HierarchyTraversalMode.TOP_DOWN);
    }

    /** From JUnit 5.13. No interceptor sees these methods, so they would run on the host alone. */
    private void refuseHostOnlyMethods() {
        for (Method method : ReflectionUtils.getAllDeclaredMethods(context.getRequiredTestClass())) {
            for (Annotation annotation : method.getAnnotations()) {
                if (annotation.annotationType().getSimpleName().endsWith("ParameterizedClassInvocation")) {
                    throw new InvalidTestException(
                            "@WithClasspathExclusion in "
                                    + context.getRequiredTestClass().getSimpleName(),
                            "the @" + annotation.annotationType().getSimpleName() + " method " + method.getName()
                                    + " would not run under the exclusion. Use @BeforeEach or @AfterEach.");
                }
            }
        }
    }

    private void invokeAll(Class<? extends Annotation> annotation, HierarchyTraversalMode order)
            throws ClassNotFoundException {
        for (Method method :
                AnnotationSupport.findAnnotatedMethods(context.getRequiredTestClass(), annotation, order)) {
            InjectedFields.refuseUse(method, context, unavailableFields);
            context.getExecutableInvoker()
                    .invoke(twinOf(method, loader), Modifier.isStatic(method.getModifiers()) ? null : instance);
        }
    }
}
