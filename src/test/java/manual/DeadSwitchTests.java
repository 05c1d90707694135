package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code dead-switch}. */
class DeadSwitchTests {

    @ConfigurationProperties("mail")
    record Settings(@DefaultValue("true") boolean enabled) {}

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Wrong {
        @Bean
        Sender sender() {
            return new SmtpSender();
        }
    }

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Right {
        @Bean
        @ConditionalOnProperty(name = "mail.enabled", matchIfMissing = true)
        Sender sender() {
            return new SmtpSender();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("dead-switch", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("dead-switch", audit);
    }
}
