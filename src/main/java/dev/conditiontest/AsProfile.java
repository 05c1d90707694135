package dev.conditiontest;

import dev.conditiontest.internal.junit.ConditionTestExtension;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Turns an argument of a {@code @ParameterizedTest} into an active profile.
 *
 * <pre>
 * &#064;ParameterizedTest
 * &#064;ValueSource(strings = {"dev", "staging", "prod"})
 * void takesPayments(&#064;AsProfile String profile, ConditionReport report) {
 *     assertThat(report).bean(Payment.class).isPresent();
 * }</pre>
 *
 * <p>The profile comes after those of {@link WithProfile}, so its properties take precedence. A comma-separated text, a
 * collection or an array gives several profiles. {@code null} or an empty argument gives none.
 *
 * @see AsProperty
 * @since 0.4.0
 */
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@ExtendWith(ConditionTestExtension.class)
public @interface AsProfile {}
