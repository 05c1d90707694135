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
 * Sets real system properties for the duration of the test, and restores them after it.
 *
 * <pre>
 * &#064;WithSystemProperty("os.name=Windows 11")</pre>
 *
 * <p>It is repeatable. A test gets those of its method and of its classes. For one property the annotation closest to
 * the method takes precedence. The test holds JUnit's lock on the system properties, so no other {@code @ConditionTest}
 * runs beside it.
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
@Repeatable(WithSystemProperty.Repeated.class)
public @interface WithSystemProperty {

    /** Pairs as {@code key=value}. */
    String[] value();

    /** The container for repeated annotations. You do not need to write it. */
    @Target({ElementType.TYPE, ElementType.METHOD})
    @Retention(RetentionPolicy.RUNTIME)
    @Documented
    @Inherited
    @ExtendWith(ConditionTestExtension.class)
    @ResourceLock(Resources.SYSTEM_PROPERTIES)
    @interface Repeated {

        /** The annotations. */
        WithSystemProperty[] value();
    }
}
