package dev.conditiontest;

import dev.conditiontest.internal.junit.ConditionTestExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.WebApplicationType;

/**
 * Makes the context a web application's. No port is opened. A servlet context gets a mock {@code ServletContext}.
 *
 * <pre>
 * &#064;WithWebApplication(WebApplicationType.REACTIVE)</pre>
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
public @interface WithWebApplication {

    /** The type. On a method, {@code NONE} overrides the annotation of the class. */
    WebApplicationType value() default WebApplicationType.SERVLET;

    /**
     * Whether a servlet application is a WAR deployment. If not, it gets its {@code ServletContext} only after the
     * conditions have run, as one with an embedded server does.
     *
     * @since 0.2.0
     */
    boolean war() default true;
}
