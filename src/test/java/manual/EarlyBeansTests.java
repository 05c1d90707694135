package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code early-beans}. */
class EarlyBeansTests {

    record Notifier(Supplier<Sender> sender) implements BeanPostProcessor {}

    @AutoConfiguration
    static class Wrong {
        @Bean
        Sender sender() {
            return new SmtpSender();
        }

        @Bean
        static Notifier notifier(Sender sender) {
            return new Notifier(() -> sender);
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        Sender sender() {
            return new SmtpSender();
        }

        @Bean
        static Notifier notifier(ObjectProvider<Sender> sender) {
            return new Notifier(sender::getObject);
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("early-beans", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("early-beans", audit);
    }
}
