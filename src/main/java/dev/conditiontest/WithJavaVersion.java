package dev.conditiontest;

import dev.conditiontest.internal.junit.ConditionTestExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Sets the version that {@code @ConditionalOnJava} sees. The JVM, and all other code that asks for its version, stay as
 * they are.
 *
 * <pre>
 * &#064;WithJavaVersion(21)</pre>
 *
 * <p>The annotation closest to the method takes precedence. Tests with it may run in parallel.
 *
 * @see ConditionTest
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
public @interface WithJavaVersion {

    /** A feature release that Boot knows, such as 21. */
    int value();
}
