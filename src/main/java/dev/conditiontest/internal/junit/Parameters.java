package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.scenario.ArgumentAnnotations;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.Optional;

/** The parameters that a test can take. Types go by name: the web ones are optional, and a twin has its own. */
final class Parameters {

    private static final String REPORT = "dev.conditiontest.ConditionReport";
    private static final String AUDIT = "dev.conditiontest.audit.ConditionAudit";

    private Parameters() {}

    static boolean supports(Class<?> type) {
        return type.getName().equals(REPORT) || isAudit(type) || webTypeOf(type).isPresent();
    }

    static boolean isAudit(Class<?> type) {
        return type.getName().equals(AUDIT);
    }

    /** A report, a context or a runner. */
    static Object resolve(Class<?> type, ContextLauncher launcher) {
        if (type.getName().equals(REPORT)) {
            return launcher.report();
        }
        WebType web = webTypeOf(type).orElseThrow();
        return type.getName().equals(web.runnerClass()) ? launcher.runner(web) : launcher.context(web);
    }

    /** JUnit gives a source's arguments to the first parameters, whatever their types. */
    static void checkOrder(Method test) {
        Class<?> ours = null;
        for (Parameter parameter : test.getParameters()) {
            if (supports(parameter.getType())) {
                ours = parameter.getType();
            } else if (ours != null && ArgumentAnnotations.isAnnotated(parameter)) {
                throw ArgumentAnnotations.mistake(
                        parameter,
                        "the arguments of a @ParameterizedTest come first. Move the " + ours.getSimpleName()
                                + " parameter to the end.");
            }
        }
    }

    static void checkWebType(Class<?> type, WebType actual, Method test) {
        webTypeOf(type).filter(wanted -> wanted != actual).ifPresent(wanted -> {
            String fitting = type.getName().equals(wanted.runnerClass()) ? actual.runnerClass() : actual.contextClass();
            throw new InvalidTestException(
                    "The " + type.getSimpleName() + " parameter in " + Names.of(test),
                    "the test's web type is " + actual + ". Take " + Names.simple(fitting)
                            + ", or add @WithWebApplication(" + wanted + ").");
        });
    }

    private static Optional<WebType> webTypeOf(Class<?> type) {
        return Arrays.stream(WebType.values())
                .filter(web -> type.getName().equals(web.runnerClass())
                        || type.getName().equals(web.contextClass()))
                .findFirst();
    }
}
