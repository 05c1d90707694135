package dev.conditiontest.internal.audit.checks.changes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** A key is also given values that the condition which reads it does not name. */
class OtherValuesTests {

    static class NotPlain implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !context.getEnvironment().getProperty("o.style", "plain").equals("plain");
        }
    }

    interface Paint {}

    @AutoConfiguration
    static class Faulty {
        @Bean
        @ConditionalOnExpression("'${o.colour:red}' != 'red'")
        Object brush() {
            throw new UnsupportedOperationException();
        }

        @Bean
        @Conditional(NotPlain.class)
        Object frame() {
            throw new UnsupportedOperationException();
        }

        @Bean
        @ConditionalOnExpression("'${o.finish:matt}' == 'matt'")
        Paint paint() {
            return new Paint() {};
        }

        @Bean
        Object wall(Paint paint) {
            return paint;
        }

        @Configuration
        @ConditionalOnClass(name = "no.Gloss")
        static class Unreached {
            @Bean
            @ConditionalOnExpression("'${o.finish:matt}' == 'gloss'")
            Paint gloss() {
                return new Paint() {};
            }
        }
    }

    @Test
    @ConditionTest(Faulty.class)
    void anyOtherValueAndOneThatAnUnreachedConditionNames(ConditionAudit audit) {
        assertThat(audit.kinds(Finding.Kind.TOGGLE).findings())
                .map(finding -> finding.id().replaceFirst(".*#", ""))
                .containsExactlyInAnyOrder(
                        "brush with o.colour=none", "frame with o.style=none", "wall with o.finish=gloss");
    }

    @AutoConfiguration
    static class TwoModes {
        @Bean
        @ConditionalOnExpression("'${o.finish:matt}' == 'matt'")
        Paint matt() {
            return new Paint() {};
        }

        @Bean
        @ConditionalOnExpression("'${o.finish:matt}' == 'gloss'")
        Paint gloss() {
            return new Paint() {};
        }

        @Bean
        Object wall(Paint paint) {
            return paint;
        }
    }

    @Test
    @ConditionTest(TwoModes.class)
    void noValueIsMadeUpForAChoiceOfModes(ConditionAudit audit) {
        assertThat(audit.kinds(Finding.Kind.TOGGLE).findings()).isEmpty();
    }
}
