package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.scenario.ArgumentAnnotations;
import dev.conditiontest.internal.twin.ClassContexts;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Optional;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.env.Environment;
import org.springframework.util.ReflectionUtils;

/**
 * Adds advice to JUnit's error for a parameter that no extension resolves. Waiting for that error means that we never
 * claim a parameter that belongs to another extension.
 */
final class UnresolvedParameters {

    private UnresolvedParameters() {}

    /** Nothing for any other exception. */
    static Optional<ParameterResolutionException> explain(Throwable thrown, ExtensionContext context) {
        if (!(thrown instanceof ParameterResolutionException) || thrown.getCause() != null) {
            return Optional.empty();
        }
        String message = String.valueOf(thrown.getMessage());
        if (!message.startsWith("No ParameterResolver")) {
            return Optional.empty();
        }
        for (Class<?> testClass : ClassContexts.testClasses(context)) {
            for (Method method : ReflectionUtils.getAllDeclaredMethods(testClass)) {
                for (Parameter parameter : method.getParameters()) {
                    if (message.contains("[" + parameter + "]") && message.contains(method.toGenericString())) {
                        return Optional.of(
                                new ParameterResolutionException(message + "\n\n" + adviceFor(parameter), thrown));
                    }
                }
            }
        }
        return Optional.empty();
    }

    private static String adviceFor(Parameter parameter) {
        Class<?> type = parameter.getType();
        if (ArgumentAnnotations.isAnnotated(parameter)) {
            return "The argument source of this @ParameterizedTest gives too few arguments for this parameter.";
        }
        if (BeanFactory.class.isAssignableFrom(type)) {
            return "For the context of a @ConditionTest, take an AssertableApplicationContext. It is an"
                    + " ApplicationContext that can also hold a start-up failure.";
        }
        String lookUp = Environment.class.isAssignableFrom(type)
                ? "getEnvironment()"
                : "getBean(" + type.getSimpleName() + ".class)";
        return "A @ConditionTest does not inject beans as parameters. Take an AssertableApplicationContext, and call"
                + " context." + lookUp + ".";
    }
}
