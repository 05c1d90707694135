package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code own-bean}. */
class OwnBeanTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        @ConditionalOnMissingBean(Sender.class)
        SmtpSender sender() {
            return new SmtpSender();
        }

        @Bean
        Newsletter newsletter(SmtpSender sender) {
            return new Newsletter(sender);
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        @ConditionalOnMissingBean(Sender.class)
        SmtpSender sender() {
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
        Examples.assertFires("own-bean", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("own-bean", audit);
    }
}
