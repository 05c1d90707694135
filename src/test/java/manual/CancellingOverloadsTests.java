package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** The manual's example for the check {@code cancelling-overloads}. */
class CancellingOverloadsTests {

    @Configuration(enforceUniqueMethods = false)
    static class Wrong {
        @Bean
        @ConditionalOnProperty(name = "mail.relay", havingValue = "true")
        Sender sender(Environment environment) {
            return new SmtpSender();
        }

        @Bean
        @ConditionalOnProperty(name = "mail.relay", havingValue = "false", matchIfMissing = true)
        Sender sender() {
            return new SmtpSender();
        }
    }

    @Configuration
    static class Right {
        @Bean
        @ConditionalOnProperty(name = "mail.relay", havingValue = "true")
        Sender relay(Environment environment) {
            return new SmtpSender();
        }

        @Bean
        @ConditionalOnProperty(name = "mail.relay", havingValue = "false", matchIfMissing = true)
        Sender sender() {
            return new SmtpSender();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("cancelling-overloads", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("cancelling-overloads", audit);
    }
}
