package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** The manual's example for the check {@code list-key}. */
class ListKeyTests {

    @ConfigurationProperties("mail")
    record Settings(List<String> topics) {}

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Wrong {
        @Bean
        @ConditionalOnProperty("mail.topics")
        Sender sender() {
            return new SmtpSender();
        }
    }

    static class OnTopics implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return Binder.get(context.getEnvironment())
                    .bind("mail.topics", String[].class)
                    .isBound();
        }
    }

    @AutoConfiguration
    @EnableConfigurationProperties(Settings.class)
    static class Right {
        @Bean
        @Conditional(OnTopics.class)
        Sender sender() {
            return new SmtpSender();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("list-key", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("list-key", audit);
    }
}
