package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code blind-condition}. */
class BlindConditionTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        Sender sender() {
            return new SmtpSender();
        }

        @Bean
        @ConditionalOnBean(SmtpSender.class)
        Clock smtpClock() {
            return Clock.systemUTC();
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        SmtpSender sender() {
            return new SmtpSender();
        }

        @Bean
        @ConditionalOnBean(SmtpSender.class)
        Clock smtpClock() {
            return Clock.systemUTC();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("blind-condition", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("blind-condition", audit);
    }
}
