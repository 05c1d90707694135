package dev.conditiontest;

import dev.conditiontest.internal.junit.ConditionTestExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Starts a whole application with a real {@code SpringApplication}: every auto-configuration on the class path,
 * {@code application.properties}, everything in {@code spring.factories}, and each {@code ApplicationRunner} and
 * {@code CommandLineRunner}.
 *
 * <pre>
 * &#064;ConditionTest
 * &#064;WithApplication
 * class ShopTests { … }</pre>
 *
 * <p><strong>It creates every bean that {@code @SpringBootTest} would, clients included.</strong> The audit and
 * coverage look only at the auto-configurations under test. The web type is the one that Boot deduces, unless
 * {@link WithWebApplication} or {@code spring.main.web-application-type} says otherwise; a web context is a mock, and
 * opens no port.
 *
 * <p>It goes on a class or a method. It leaves logging and system properties as they were, so tests with it may run in
 * parallel.
 *
 * @see ConditionTest
 * @since 0.2.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
public @interface WithApplication {}
