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
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Provides a JNDI environment for the duration of the test, in which each of the names is bound to itself as a string.
 *
 * <pre>
 * &#064;WithJndi("java:comp/env/jdbc/shop")</pre>
 *
 * <p>It is repeatable. A test gets those of its method and of its classes. The test holds JUnit's lock on the system
 * properties, so no other {@code @ConditionTest} runs beside it.
 *
 * @see ConditionTest
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
@ResourceLock(Resources.SYSTEM_PROPERTIES)
@Repeatable(WithJndi.Repeated.class)
public @interface WithJndi {

    /** The names. With none, JNDI is available and empty. */
    String[] value() default {};

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @ResourceLock(Resources.SYSTEM_PROPERTIES)
    @interface Repeated {

        /** The annotations. */
        WithJndi[] value();
    }
}
