package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code start-up}. */
class StartUpTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        Newsletter newsletter(Sender sender) {
            return new Newsletter(sender);
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        @ConditionalOnSingleCandidate(Sender.class)
        Newsletter newsletter(Sender sender) {
            return new Newsletter(sender);
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("start-up", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("start-up", audit);
    }
}
