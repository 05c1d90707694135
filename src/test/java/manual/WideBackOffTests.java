package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code wide-back-off}. */
class WideBackOffTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        @ConditionalOnMissingBean({Sender.class, Newsletter.class})
        Sender sender() {
            return new SmtpSender();
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        @ConditionalOnMissingBean
        Sender sender() {
            return new SmtpSender();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("wide-back-off", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("wide-back-off", audit);
    }
}
