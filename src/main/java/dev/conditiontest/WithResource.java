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
 * Adds a class path resource for this test only. The application context's class loader and the thread's context class
 * loader see it; {@link Class#getResource} does not.
 *
 * <pre>
 * &#064;WithResource(name = "prices.txt", content = "tea=2")</pre>
 *
 * <p>It is repeatable. A test gets those of its method and of its classes. For one name the annotation closest to the
 * method takes precedence. Tests with it may run in parallel.
 *
 * @see ConditionTest
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
@Repeatable(WithResource.Repeated.class)
public @interface WithResource {

    /** The name on the class path, such as {@code META-INF/build-info.properties}. */
    String name();

    /** The content, which is written as UTF-8. */
    String content() default "";

    /**
     * A file whose bytes are the content. It is found as those of {@link WithProperty#files()} are.
     *
     * @since 0.2.0
     */
    String file() default "";

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @interface Repeated {

        /** The annotations. */
        WithResource[] value();
    }
}
