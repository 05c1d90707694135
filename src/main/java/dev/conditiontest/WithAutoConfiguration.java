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
 * Adds other auto-configurations that yours needs, such as Boot's own. You can assert on them, but the audit and
 * coverage ignore their conditions.
 *
 * <pre>
 * &#064;WithAutoConfiguration(JacksonAutoConfiguration.class)</pre>
 *
 * <p>It is repeatable. A test gets those of its method and of its classes. Tests with it may run in parallel.
 *
 * @see ConditionTest
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
@Repeatable(WithAutoConfiguration.Repeated.class)
public @interface WithAutoConfiguration {

    /** The auto-configurations. */
    Class<?>[] value() default {};

    /** More auto-configurations, by name. */
    String[] names() default {};

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @interface Repeated {

        /** The annotations. */
        WithAutoConfiguration[] value();
    }
}
