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
 * Sets variables as Spring's {@code Environment} sees them, with relaxed names. {@link System#getenv()} does not
 * change, so tests may run in parallel.
 *
 * <pre>
 * &#064;WithEnvironmentVariable("SHOP_OPEN=false")</pre>
 *
 * <p>It is repeatable. A test gets those of its method and of its classes. For one name the annotation closest to the
 * method takes precedence.
 *
 * @see ConditionTest
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
@Repeatable(WithEnvironmentVariable.Repeated.class)
public @interface WithEnvironmentVariable {

    /** Pairs as {@code NAME=value}. */
    String[] value();

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @interface Repeated {

        /** The annotations. */
        WithEnvironmentVariable[] value();
    }
}
