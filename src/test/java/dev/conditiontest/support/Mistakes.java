package dev.conditiontest.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/** Runs classes in which every test has a mistake in its annotations. */
public final class Mistakes {

    /** The message of the test's failure, with "…" for any text. */
    @Retention(RetentionPolicy.RUNTIME)
    public @interface Says {
        String value();
    }

    private Mistakes() {}

    public static Stream<DynamicTest> of(Class<?> testClass) {
        return Stream.of(testClass.getDeclaredMethods())
                .filter(method -> method.isAnnotationPresent(Says.class))
                .map(method -> DynamicTest.dynamicTest(
                        method.getName(),
                        () -> assertThat(JUnit.failureOf(testClass, method.getName())
                                        .getMessage())
                                .contains(testClass.getSimpleName() + "#" + method.getName() + ": ")
                                .contains(
                                        method.getAnnotation(Says.class).value().split(" … "))
                                .doesNotContain("hunter22")));
    }
}
