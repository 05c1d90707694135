package dev.conditiontest.internal.twin;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/**
 * Changes what a pending JUnit call will invoke. Skipping the call and invoking the twin ourselves would need no
 * reflection, but would silently bypass every interceptor that is registered after this extension.
 */
final class Redirection {

    private Redirection() {}

    static void apply(
            ReflectiveInvocationContext<Method> call, Method method, Object target, @Nullable Object[] arguments) {
        try {
            Fields.set(Fields.named(call.getClass(), "method"), call, method);
            Fields.set(Fields.named(call.getClass(), "arguments"), call, arguments);
            Field targetField = Fields.named(call.getClass(), "target");
            Fields.set(targetField, call, targetField.getType() == Optional.class ? Optional.of(target) : target);
        } catch (RuntimeException unknownLayout) {
            throw new ExtensionConfigurationException(
                    "@WithClasspathExclusion does not support this version of JUnit", unknownLayout);
        }
    }
}
