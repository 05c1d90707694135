package dev.conditiontest.internal.twin;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.scenario.BeanSpec;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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

    /** How Mockito prints the place of a call. */
    private static final Pattern LOCATION = Pattern.compile("([\\w.$]+)\\.([^.(]+)\\([^:)]*(?::(\\d+))?\\)$");

    private Mocks() {}

    public static boolean areAvailable() {
        return ARE_AVAILABLE;
    }

    /** The calls that returned a value and were not stubbed. None for an object that is no mock. */
    public static List<Activity.MockCall> defaultAnswers(String beanName, Object bean) {
        if (!ARE_AVAILABLE || !MockCopies.isMock(bean)) {
            return List.of();
        }
        Set<Activity.MockCall> calls = new LinkedHashSet<>();
        for (org.mockito.invocation.Invocation call :
                Mockito.mockingDetails(bean).getInvocations()) {
            if (call.stubInfo() == null && call.getMethod().getReturnType() != void.class) {
                calls.add(new Activity.MockCall(
                        beanName,
                        call.getMethod().getName(),
                        frameOf(call.getLocation().toString())));
            }
        }
        return List.copyOf(calls);
    }

    private static StackTraceElement frameOf(String location) {
        Matcher parts = LOCATION.matcher(location);
        return parts.find()
                ? new StackTraceElement(
                        parts.group(1), parts.group(2), null, Integer.parseInt(requireNonNullElse(parts.group(3), "0")))
                : new StackTraceElement("", "", null, 0);
    }

    public static Object create(Class<?> type, BeanSpec.Making making, boolean prefersSubclass) {
        // Mockito loads its plug-ins once, through the context class loader, and would pin an isolated one for good.
        return ContextClassLoader.supply(Mocks.class.getClassLoader(), () -> {
            // An inline mock redefines its type, which stops the whole JVM, once more for each class loader.
            if (prefersSubclass
                    && isInlineTheDefault()
                    && Linking.attempt(() -> isOpen(type)).orElse(false)) {
                try {
                    return Mockito.mock(type, settings(making).mockMaker(SubclassMockMaker.NAME));
                } catch (RuntimeException | LinkageError refused) {
                    // The usual mock maker may manage it, and otherwise says why not.
                } finally {
                    MockitoCaches.forgetInstantiators();
                }
            }
            return Mockito.mock(type, settings(making));
        });
    }

    /** Any other default would claim our subclasses as its own. */
    private static boolean isInlineTheDefault() {
        // Mockito tells its default since 5.6.
        return Linking.attempt(() -> Mockito.framework().getPlugins().getMockMaker(null))
                .filter(InlineMockMaker.class::isInstance)
                .isPresent();
    }

    private static MockSettings settings(BeanSpec.Making making) {
        return switch (making) {
            case MOCK_WITHOUT_NULLS -> Mockito.withSettings().defaultAnswer(Mockito.RETURNS_MOCKS);
            case MOCK_WITH_VALUES -> MockAnswers.settings();
            default -> Mockito.withSettings();
        };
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
