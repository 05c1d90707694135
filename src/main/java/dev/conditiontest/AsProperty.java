package dev.conditiontest;

import dev.conditiontest.internal.junit.ConditionTestExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Turns an argument of a {@code @ParameterizedTest} into a property, so that one test covers a property's values.
 *
 * <pre>
 * &#064;ParameterizedTest
 * &#064;CsvSource({"true, 1", "false, 0", ", 0"})
 * void opensOnRequest(&#064;AsProperty("shop.open") String open, int tills, AssertableApplicationContext context) {
 *     assertThat(context.getBeansOfType(Till.class)).hasSize(tills);
 * }</pre>
 *
 * <p>The property takes precedence over those of the annotations, and {@code null} sets nothing. An enum constant or a
 * class is converted to its name, and a collection or an array to a comma-separated list.
 *
 * <p>JUnit resolves the arguments after the {@code @BeforeEach} methods, so those cannot take the context, the report,
 * a runner or the audit.
 *
 * @see AsProfile
 * @since 0.4.0
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionTestExtension.class)
public @interface AsProperty {

    /** The name of the property. */
    String value();
}
