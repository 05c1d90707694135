package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.classpath.Linking;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Stream;
import org.mockito.MockSettings;
import org.mockito.Mockito;
import org.mockito.plugins.InlineMockMaker;

/** Makes mocks with the host's Mockito, which stays at hand even if the scenario excludes it. */
public final class Mocks {

    public static final String NEEDED =
            "a mock needs Mockito. Add org.mockito:mockito-core, or all of spring-boot-starter-test, to the test class path.";

    private static final boolean ARE_AVAILABLE =
            Mocks.class.getClassLoader().getResource("org/mockito/Mockito.class") != null;

    private Mocks() {}

    public static boolean areAvailable() {
        return ARE_AVAILABLE;
    }

    /** The calls that were not stubbed. None for an object that is no mock. */
    public static int unansweredCalls(Object value) {
        return !ARE_AVAILABLE || !MockCopies.isMock(value)
                ? 0
                : (int) Mockito.mockingDetails(value).getInvocations().stream()
                        .filter(call -> call.stubInfo() == null)
                        .count();
    }

    /** An obliging mock answers with empty strings and further mocks, where a plain one gives null. */
    public static Object create(Class<?> type, boolean isObliging, boolean prefersSubclass) {
        // Mockito loads its plug-ins once, through the context class loader, and would pin an isolated one for good.
        return ContextClassLoader.supply(Mocks.class.getClassLoader(), () -> {
            // An inline mock redefines its type, which stops the whole JVM, once more for each class loader.
            if (prefersSubclass
                    && isInlineTheDefault()
                    && Linking.attempt(() -> isOpen(type)).orElse(false)) {
                try {
                    return Mockito.mock(type, settings(isObliging).mockMaker(SubclassMockMaker.NAME));
                } catch (RuntimeException | LinkageError refused) {
                    // The usual mock maker may manage it, and otherwise says why not.
                } finally {
                    MockitoCaches.forgetInstantiators();
                }
            }
            return Mockito.mock(type, settings(isObliging));
        });
    }

    /** Any other default would claim our subclasses as its own. */
    private static boolean isInlineTheDefault() {
        // Mockito tells its default since 5.6.
        return Linking.attempt(() -> Mockito.framework().getPlugins().getMockMaker(null))
                .filter(InlineMockMaker.class::isInstance)
                .isPresent();
    }

    private static MockSettings settings(boolean isObliging) {
        return Mockito.withSettings().defaultAnswer(isObliging ? Mockito.RETURNS_MOCKS : Mockito.RETURNS_DEFAULTS);
    }

    /**
     * The first inline mock makes the JVM discard all code that it has compiled, which costs the more the later it
     * comes.
     */
    public static void startEarly() {
        try {
            if (ARE_AVAILABLE) {
                create(Object.class, false, false);
            }
        } catch (RuntimeException | LinkageError broken) {
            // Each trial that needs a mock will say so.
        }
    }

    /** Whether a subclass can answer all of its calls. */
    private static boolean isOpen(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && Stream.<Class<?>>iterate(type, level -> level != null && level != Object.class, Class::getSuperclass)
                        .flatMap(level -> Arrays.stream(level.getDeclaredMethods()))
                        .map(Method::getModifiers)
                        .allMatch(flags -> Modifier.isStatic(flags)
                                || Modifier.isPrivate(flags)
                                || (!Modifier.isFinal(flags)
                                        && (Modifier.isPublic(flags) || Modifier.isProtected(flags))));
    }
}
