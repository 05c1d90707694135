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
 * Has auto-configurations of the run processed as early as their declared {@code before} and {@code after} allow. That
 * happens in an application as soon as some other starter declares itself after them, and it shows what depends on
 * alphabetical order.
 *
 * <pre>
 * &#064;WithEarlyAutoConfiguration(ShopAutoConfiguration.class)</pre>
 *
 * <p>It can be repeated, and adds up over classes and the method. Tests with it may run in parallel.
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

    /** Holds repeated annotations; the compiler writes it. */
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
