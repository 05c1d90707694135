package dev.conditiontest.internal.twin;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.classpath.ContextClassLoader;
import java.lang.reflect.Method;
import java.util.Optional;
import org.mockito.Answers;
import org.mockito.ArgumentCaptor;
import org.mockito.MockSettings;
import org.mockito.MockingDetails;
import org.mockito.Mockito;
import org.mockito.mock.MockCreationSettings;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Makes Mockito's objects again for the isolated loader's types. */
final class MockCopies {

    private static volatile boolean inlineMocking;

    private MockCopies() {}

    /** Nothing if the value is not Mockito's. */
    static Optional<Object> of(Object value, ValueCopier copier) {
        String className = value.getClass().getName();
        if (className.equals("org.mockito.ArgumentCaptor")) {
            Class<?> captured =
                    (Class<?>) requireNonNull(Fields.get(Fields.named(ArgumentCaptor.class, "clazz"), value));
            return Optional.of(ArgumentCaptor.forClass(copier.counterpart(captured)));
        }
        if (className.matches("org\\.mockito\\.internal\\.Mocked(Static|Construction)Impl")) {
            throw new NotCopyableException("it is a static or construction mock. Create that in the test itself");
        }
        if (!isMock(value)) {
            return Optional.empty();
        }
        MockingDetails details = Mockito.mockingDetails(value);
        MockCreationSettings<?> original = details.getMockCreationSettings();
        Class<?> type = copier.counterpart(original.getTypeToMock());
        if (type == original.getTypeToMock() && original.getExtraInterfaces().isEmpty()) {
            return Optional.of(value);
        }
        if (!details.getStubbings().isEmpty()) {
            throw new NotCopyableException(
                    "it is a mock that was stubbed outside the test. Stub it in the test, or in a @BeforeEach method");
        }
        Object copy = Mockito.mock(type, settingsLike(original, copier));
        boolean hasState = original.getDefaultAnswer() == Answers.CALLS_REAL_METHODS && !type.isInterface();
        return Optional.of(hasState ? copier.fill(copy, value, original.getTypeToMock()) : copy);
    }

    static boolean isMock(Object value) {
        return (value.getClass().getName().contains("$MockitoMock$") || isInlineMocking())
                && Mockito.mockingDetails(value).isMock();
    }

    /** For what cannot be copied, such as a stubbed mock or a lambda: a mock that asks the original wherever it can. */
    static Object forwardingTo(Object original, Class<?> declaredType, ValueCopier copier) {
        MockingDetails details = Mockito.mockingDetails(original);
        Class<?> type = details.isMock()
                ? details.getMockCreationSettings().getTypeToMock()
                : original.getClass().isHidden() ? original.getClass().getInterfaces()[0] : declaredType;
        return ContextClassLoader.supply(
                Mockito.class.getClassLoader(),
                () -> Mockito.mock(copier.counterpart(type), call -> {
                    // It is found only if its parameters are of classes that both sides share.
                    Method method = ReflectionUtils.findMethod(
                            type, call.getMethod().getName(), call.getMethod().getParameterTypes());
                    if (method == null) {
                        return Answers.RETURNS_DEFAULTS.answer(call);
                    }
                    ReflectionUtils.makeAccessible(method);
                    Object result = ReflectionUtils.invokeMethod(method, original, call.getRawArguments());
                    try {
                        return copier.carry(result);
                    } catch (NotCopyableException impossible) {
                        return forwardingTo(requireNonNull(result), method.getReturnType(), copier);
                    }
                }));
    }

    private static MockSettings settingsLike(MockCreationSettings<?> original, ValueCopier copier) {
        MockSettings settings = Mockito.withSettings()
                .name(original.getMockName().toString())
                .defaultAnswer(original.getDefaultAnswer());
        if (original.getStrictness() != null) {
            settings.strictness(original.getStrictness());
        }
        if (original.isStubOnly()) {
            settings.stubOnly();
        }
        if (!original.getExtraInterfaces().isEmpty()) {
            settings.extraInterfaces(original.getExtraInterfaces().stream()
                    .map(copier::counterpart)
                    .toArray(Class<?>[]::new));
        }
        return settings;
    }

    /**
     * Asking Mockito would start it, which takes a second. Once started, it has put this class into the boot loader.
     */
    private static boolean isInlineMocking() {
        if (!inlineMocking) {
            inlineMocking = ClassUtils.isPresent(
                    "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher",
                    ClassLoader.getPlatformClassLoader());
        }
        return inlineMocking;
    }
}
