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
 * Adds an application's own configurations and components. They are registered as a component scan registers them, and
 * processed before the auto-configurations. If no auto-configuration is under test, a {@code @SpringBootConfiguration}
 * class here is the application under test.
 *
 * <pre>
 * &#064;WithConfiguration(OwnTillConfiguration.class)</pre>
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
@Repeatable(WithConfiguration.Repeated.class)
public @interface WithConfiguration {

    /** The classes. */
    Class<?>[] value();

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @interface Repeated {

        /** The annotations. */
        WithConfiguration[] value();
    }
}
