package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code switch}. */
class SwitchTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        @ConditionalOnProperty(name = "mail.enabled", matchIfMissing = true)
        Sender sender() {
            return new SmtpSender();
        }

        @Bean
        Newsletter newsletter(Sender sender) {
            return new Newsletter(sender);
        }
    }

    @AutoConfiguration
    @ConditionalOnProperty(name = "mail.enabled", matchIfMissing = true)
    static class Right {
        @Bean
        Sender sender() {
            return new SmtpSender();
        }

        @Bean
        Newsletter newsletter(Sender sender) {
            return new Newsletter(sender);
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("switch", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("switch", audit);
    }
}
