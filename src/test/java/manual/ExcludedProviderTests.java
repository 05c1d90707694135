package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code excluded-provider}. */
class ExcludedProviderTests {

    @AutoConfiguration(after = SenderAutoConfiguration.class)
    static class Wrong {
        @Bean
        Newsletter newsletter(Sender sender) {
            return new Newsletter(sender);
        }
    }

    @AutoConfiguration(after = SenderAutoConfiguration.class)
    static class Right {
        @Bean
        @ConditionalOnSingleCandidate(Sender.class)
        Newsletter newsletter(Sender sender) {
            return new Newsletter(sender);
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    @WithAutoConfiguration(SenderAutoConfiguration.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("excluded-provider", audit);
    }

    @Test
    @ConditionTest(Right.class)
    @WithAutoConfiguration(SenderAutoConfiguration.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("excluded-provider", audit);
    }
}
