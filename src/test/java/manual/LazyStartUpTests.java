package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Lazy;

/** The manual's example for the check {@code lazy-start-up}. */
class LazyStartUpTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        InitializingBean subscriptions() {
            return () -> System.out.println("Subscribed");
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean
        @Lazy(false)
        InitializingBean subscriptions() {
            return () -> System.out.println("Subscribed");
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("lazy-start-up", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("lazy-start-up", audit);
    }
}
