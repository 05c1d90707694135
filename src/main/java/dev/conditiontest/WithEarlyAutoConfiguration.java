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
 * Makes Boot process auto-configurations as early as their {@code before} and {@code after} attributes allow. That
 * happens in an application as soon as another starter declares itself after them. Use it to find conditions that
 * depend on alphabetical order.
 *
 * <pre>
 * &#064;WithEarlyAutoConfiguration(ShopAutoConfiguration.class)</pre>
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
@Repeatable(WithEarlyAutoConfiguration.Repeated.class)
public @interface WithEarlyAutoConfiguration {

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
        WithEarlyAutoConfiguration[] value();
    }
}
