package dev.conditiontest;

import dev.conditiontest.internal.junit.ConditionTestExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.parallel.ResourceAccessMode;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;

/**
 * Enables the extension, and names the auto-configurations under test. They are imported by name, as an application
 * imports them. It can also name an application's {@code @SpringBootConfiguration} class. That application is then the
 * code under test, and starts as it does {@linkplain WithApplication with a real SpringApplication}.
 *
 * <pre>
 * &#064;ConditionTest(ShopAutoConfiguration.class)
 * class ShopTests {
 *     &#064;Test
 *     void opens(ConditionReport report) {
 *         assertThat(report).configuration(ShopAutoConfiguration.class).matched();
 *     }
 * }</pre>
 *
 * <p>A test, or one of its {@code @BeforeEach} or {@code @AfterEach} methods, can then take a {@link ConditionReport},
 * the {@code AssertableApplicationContext} that the report describes, an {@code ApplicationContextRunner} that has not
 * run yet, or a {@code ConditionAudit}. Each test gets a context of its own, which starts when it is first asked for
 * and is closed after the test.
 *
 * <p>This annotation and the {@code @With…} annotations go on a class or a method, or into an annotation of your own. A
 * test gets those of its method, its class, and that class's superclasses, interfaces and enclosing classes. Where two
 * set the same thing, the annotation closest to the method takes precedence. Tests may run in parallel.
 *
 * @since 0.1.0
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(ConditionTestExtension.class)
// Only the attributes that every JUnit 5 has: with one that it lacks, it fails the whole engine.
@ResourceLock(value = Resources.SYSTEM_PROPERTIES, mode = ResourceAccessMode.READ)
public @interface ConditionTest {

    /**
     * The auto-configurations under test, or the main class of the application under test. With none named here or in
     * {@link #names()}, they are those in the {@code AutoConfiguration.imports} file of the module being built.
     */
    Class<?>[] value() default {};

    /** More auto-configurations under test, by name. */
    String[] names() default {};
}
