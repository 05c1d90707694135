package dev.conditiontest.internal.twin;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.springframework.util.ReflectionUtils;

/** The twins of one test class, one for each exclusion that its tests have had. */
public final class TwinClasses implements ExtensionContext.Store.CloseableResource, AutoCloseable {

    /** With more than this, twins whose tests are all over are torn down early: each holds on to a whole Spring. */
    private static final int MOST_OPEN = 4;

    private final ExtensionContext context;
    private final Map<IsolatedClassLoader, TwinClass> twins = new LinkedHashMap<>();
    private final Set<Method> started = new HashSet<>();
    private final List<Throwable> failures = new ArrayList<>();
    private @Nullable ClassSurvey survey;

    private TwinClasses(ExtensionContext context) {
        this.context = context;
    }

    public static TwinClasses of(ExtensionContext classContext) {
        // A store also answers with what its ancestors hold, so the key names the class.
        return classContext
                .getStore(Twin.NAMESPACE)
                .getOrComputeIfAbsent(
                        List.of(TwinClasses.class, classContext.getUniqueId()),
                        key -> new TwinClasses(classContext),
                        TwinClasses.class);
    }

    public synchronized boolean isHostUsed() {
        return survey().isHostUsed();
    }

    synchronized TwinClass acquire(IsolatedClassLoader loader, Method test) {
        started.add(test);
        if (!twins.containsKey(loader) && twins.size() >= MOST_OPEN) {
            Set<Exclusion> toCome = survey().exclusionsOfTestsOtherThan(started);
            tearDown(open -> !toCome.contains(open.exclusion())
                    && requireNonNull(twins.get(open)).isIdle());
        }
        TwinClass twin = twins.computeIfAbsent(loader, key -> new TwinClass(context, loader));
        twin.acquire();
        return twin;
    }

    @Override
    public synchronized void close() throws Exception {
        tearDown(loader -> true);
        if (!failures.isEmpty()) {
            Throwable first = failures.remove(0);
            failures.stream().filter(other -> !other.equals(first)).forEach(first::addSuppressed);
            failures.clear();
            ReflectionUtils.rethrowException(first);
        }
    }

    private void tearDown(Predicate<IsolatedClassLoader> which) {
        for (IsolatedClassLoader loader : twins.keySet().stream().filter(which).toList()) {
            try {
                requireNonNull(twins.remove(loader)).tearDown();
            } catch (Exception | Error failure) {
                failures.add(failure);
            }
        }
    }

    private ClassSurvey survey() {
        if (survey == null) {
            survey = new ClassSurvey(ClassContexts.testClasses(context));
        }
        return survey;
    }
}
