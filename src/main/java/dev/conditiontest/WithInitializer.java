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
import org.springframework.context.ApplicationContextInitializer;

/**
 * Runs initializers on the context before any condition, as {@code SpringApplication.addInitializers} does.
 *
 * <pre>
 * &#064;WithInitializer(ConfigDataApplicationContextInitializer.class)</pre>
 *
 * <p>It is repeatable. A test gets those of its method and of its classes. The initializers run in their
 * {@code @Order}, and otherwise those of classes before those of the method. Each context gets new instances, so tests
 * may run in parallel.
 *
 * @see ConditionTest
 * @since 0.2.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
@Repeatable(WithInitializer.Repeated.class)
public @interface WithInitializer {

    /** The initializers, each with a constructor that has no parameters. */
    Class<? extends ApplicationContextInitializer<?>>[] value();

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @interface Repeated {

        /** The annotations. */
        WithInitializer[] value();
    }
}
