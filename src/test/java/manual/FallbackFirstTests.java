package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code fallback-first}. */
class FallbackFirstTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        @ConditionalOnMissingBean
        Sender relay() {
            return new SmtpSender();
        }
    }

    @AutoConfiguration(before = SenderAutoConfiguration.class)
    static class Right {
        @Bean
        @ConditionalOnMissingBean
        Sender relay() {
            return new SmtpSender();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    @WithAutoConfiguration(SenderAutoConfiguration.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("fallback-first", audit);
    }

    @Test
    @ConditionTest(Right.class)
    @WithAutoConfiguration(SenderAutoConfiguration.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("fallback-first", audit);
    }
}
