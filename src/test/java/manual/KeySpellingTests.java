package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code key-spelling}. */
class KeySpellingTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        @ConditionalOnProperty("mail.useRelay")
        Sender sender() {
            return new SmtpSender();
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        @ConditionalOnProperty("mail.use-relay")
        Sender sender() {
            return new SmtpSender();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("key-spelling", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("key-spelling", audit);
    }
}
