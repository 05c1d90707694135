package dev.conditiontest;

import dev.conditiontest.internal.junit.ConditionTestExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs the test against another version of a library, or with one that the class path lacks.
 *
 * <pre>
 * &#064;WithClasspathOverride("com.google.code.gson:gson:2.10.1")</pre>
 *
 * <p>The jar and any missing transitive dependencies must be in the local Maven repository or in Gradle's cache: a test
 * downloads nothing. The test runs in a class loader of its own, as under a {@link WithClasspathExclusion}, which
 * applies after the override. Spring's core, Boot and the test tools cannot be overridden.
 *
 * <p>It is repeatable. A test gets those of its method and of its classes. For one library the annotation closest to
 * the method takes precedence. Tests with different overrides may run in parallel.
 *
 * @see ConditionTest
 * @since 0.2.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
@Repeatable(WithClasspathOverride.Repeated.class)
public @interface WithClasspathOverride {

    /** The libraries, each as {@code group:artifact:version}. */
    String[] value();

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @interface Repeated {

        /** The annotations. */
        WithClasspathOverride[] value();
    }
}
