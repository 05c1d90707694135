package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** The manual's example for the check {@code lazy-initialization}. */
class LazyInitializationTests {

    @AutoConfiguration
    static class Wrong {
        Wrong(Environment environment) {}

        @Bean
        LazyInitializationExcludeFilter eager() {
            return LazyInitializationExcludeFilter.forBeanTypes(Sender.class);
        }
    }

    @AutoConfiguration
    static class Right {
        Right(Environment environment) {}

        @Bean
        static LazyInitializationExcludeFilter eager() {
            return LazyInitializationExcludeFilter.forBeanTypes(Sender.class);
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("lazy-initialization", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("lazy-initialization", audit);
    }
}
