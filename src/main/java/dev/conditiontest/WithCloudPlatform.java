package dev.conditiontest;

import dev.conditiontest.internal.junit.ConditionTestExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.cloud.CloudPlatform;

/**
 * Makes that platform active and no other, through {@code spring.main.cloud-platform}. The platform's own variables are
 * not set.
 *
 * <pre>
 * &#064;WithCloudPlatform(CloudPlatform.KUBERNETES)</pre>
 *
 * <p>The annotation closest to the method takes precedence. Tests with it may run in parallel.
 *
 * @see ConditionTest
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
public @interface WithCloudPlatform {

    /** The platform. */
    CloudPlatform value();
}
