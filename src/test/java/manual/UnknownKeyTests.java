package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code unknown-key}. */
class UnknownKeyTests {

    @ConfigurationProperties("mail")
    record Settings(boolean encrypted) {}

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Wrong {
        @Bean
        @ConditionalOnProperty("mail.encripted")
        Sender sender() {
            return new SmtpSender();
        }
    }

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Right {
        @Bean
        @ConditionalOnProperty("mail.encrypted")
        Sender sender() {
            return new SmtpSender();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("unknown-key", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("unknown-key", audit);
    }
}
