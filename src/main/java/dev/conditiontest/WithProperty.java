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
 * Sets properties. Pairs take precedence over system properties and environment variables, as command-line arguments
 * do. Files have lower precedence than both, as {@code application.properties} has.
 *
 * <pre>
 * &#064;WithProperty(value = "shop.open=false", files = "shop.yaml")</pre>
 *
 * <p>It is repeatable. A test gets those of its method and of its classes. For one property the annotation closest to
 * the method takes precedence. Within one annotation the pairs override the files.
 *
 * @see ConditionTest
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
@Repeatable(WithProperty.Repeated.class)
public @interface WithProperty {

    /** Pairs as {@code key=value} or {@code key:value}. A text block holds one pair on each line. */
    String[] value() default {};

    /**
     * {@code .properties} and {@code .yaml} files, read by Boot's own loaders. A name without a prefix such as
     * {@code file:} is looked for at the root of the class path, and then beside the test class.
     */
    String[] files() default {};

    /**
     * A static or instance method of the test, without parameters, that returns more pairs as a {@code Map}. It is
     * called when the context starts, so it may read {@code @TempDir} fields. Each value is converted to a string, and
     * a collection to a comma-separated list. These pairs override those in {@link #value()}.
     *
     * @since 0.2.0
     */
    String factory() default "";

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @interface Repeated {

        /** The annotations. */
        WithProperty[] value();
    }
}
