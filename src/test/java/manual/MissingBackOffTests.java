package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code missing-back-off}. */
class MissingBackOffTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        Sender sender() {
            return new SmtpSender();
        }

        @Bean
        Newsletter newsletter(Sender sender) {
            return new Newsletter(sender);
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        @ConditionalOnMissingBean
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
        Examples.assertFires("missing-back-off", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("missing-back-off", audit);
    }
}
