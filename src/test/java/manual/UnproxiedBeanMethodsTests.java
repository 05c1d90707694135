package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code unproxied-bean-methods}. */
class UnproxiedBeanMethodsTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        Sender sender() {
            return new SmtpSender();
        }

        @Bean
        Newsletter newsletter() {
            return new Newsletter(sender());
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        Sender sender() {
            return new SmtpSender();
        }

        @Bean
        Newsletter newsletter(Sender sender) {
            return new Newsletter(sender);
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("unproxied-bean-methods", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("unproxied-bean-methods", audit);
    }
}
