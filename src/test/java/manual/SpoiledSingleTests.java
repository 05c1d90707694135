package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.core.env.StandardEnvironment;

/** The manual's example for the check {@code spoiled-single}. */
class SpoiledSingleTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        Environment mailSettings() {
            return new StandardEnvironment();
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean(defaultCandidate = false)
        Environment mailSettings() {
            return new StandardEnvironment();
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("spoiled-single", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("spoiled-single", audit);
    }
}
