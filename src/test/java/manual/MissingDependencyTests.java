package manual;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The manual's example for the check {@code missing-dependency}. */
class MissingDependencyTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        @ConditionalOnClass(Gson.class)
        Gson gson() {
            return new Gson();
        }
    }

    @AutoConfiguration
    static class Right {
        @Configuration
        @ConditionalOnClass(Gson.class)
        static class Json {
            @Bean
            Gson gson() {
                return new Gson();
            }
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("missing-dependency", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("missing-dependency", audit);
    }
}
