package dev.conditiontest.internal.stage;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import org.mockito.Mockito;

/** Makes mocks with the host's Mockito, which stays at hand even if the scenario excludes it. */
public final class Mocks {

    private Mocks() {}

    public static Object create(Class<?> type) {
        // Mockito loads its plug-ins once, through the context class loader, and would pin an isolated one for good.
        return ContextClassLoader.supply(Mocks.class.getClassLoader(), () -> Mockito.mock(type));
    }
}
