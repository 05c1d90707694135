package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.AnyNestedCondition;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition.ConfigurationPhase;

/** The manual's example for the check {@code idle-condition}. */
class IdleConditionTests {

    static class OnRelay extends AnyNestedCondition {
        OnRelay() {
            super(ConfigurationPhase.PARSE_CONFIGURATION);
        }

        @ConditionalOnProperty("mail.relay")
        static class Relay {}
    }

    @AutoConfiguration
    static class Wrong {
        @Bean
        @Conditional(OnRelay.class)
        Sender sender() {
            return new SmtpSender();
        }
    }

    @AutoConfiguration
    @Conditional(OnRelay.class)
    static class Right {
        @Bean
        Sender sender() {
            return new SmtpSender();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("idle-condition", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("idle-condition", audit);
    }
}
