package dev.conditiontest.internal.junit;

import dev.conditiontest.WithJndi;
import dev.conditiontest.WithSystemProperty;
import dev.conditiontest.internal.scenario.TestAnnotations;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.stream.Stream;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLocksProvider;
import org.junit.jupiter.api.parallel.Resources;

/** Has JUnit run a test that changes global state apart from every other {@code @ConditionTest}. */
public final class GlobalStateLocks implements ResourceLocksProvider {

    @Override
    public Set<Lock> provideForMethod(List<Class<?>> enclosingClasses, Class<?> testClass, Method method) {
        TestAnnotations annotations = new TestAnnotations(
                Stream.concat(enclosingClasses.stream(), Stream.of(testClass)).toList(), method);
        boolean writes = annotations.has(WithSystemProperty.class) || annotations.has(WithJndi.class);
        return Set.of(new Lock(
                Resources.SYSTEM_PROPERTIES, writes ? ResourceAccessMode.READ_WRITE : ResourceAccessMode.READ));
    }
}
