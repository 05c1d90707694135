package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;

/** The manual's example for the check {@code pulled-forward}. */
class PulledForwardTests {

    @AutoConfiguration(after = SenderAutoConfiguration.class)
    static class Digest {
        @Bean
        @ConditionalOnBean(Sender.class)
        Newsletter digest(Sender sender) {
            return new Newsletter(sender);
        }
    }

    @AutoConfiguration(before = SenderAutoConfiguration.class)
    @Import(Digest.class)
    static class Wrong {}

    @AutoConfiguration(after = Digest.class)
    static class Right {}

    @Test
    @ConditionTest(Wrong.class)
    @WithAutoConfiguration({SenderAutoConfiguration.class, Digest.class})
    void wrong(ConditionAudit audit) {
        Examples.assertFires("pulled-forward", audit);
    }

    @Test
    @ConditionTest(Right.class)
    @WithAutoConfiguration({SenderAutoConfiguration.class, Digest.class})
    void right(ConditionAudit audit) {
        Examples.assertSilent("pulled-forward", audit);
    }
}
