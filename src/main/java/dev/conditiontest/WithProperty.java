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
 * Sets properties. Pairs rank above system properties and environment variables, as an application's arguments do;
 * files rank below them, as its {@code application.properties} does.
 *
 * <pre>
 * &#064;WithProperty(value = "shop.open=false", files = "shop.yaml")</pre>
 *
 * <p>It can be repeated, and adds up over classes and the method. For one key the annotation closest to the method
 * takes precedence, and within one annotation the pairs win over the files.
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
     * called when the context starts, so it may read {@code @TempDir} fields. A value counts as its text, a collection
     * as a comma-separated list. These pairs win over those in {@link #value()}.
     *
     * @since 0.2.0
     */
    String factory() default "";

    /** Holds repeated annotations; the compiler writes it. */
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
