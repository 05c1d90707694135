package example.greeting;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import java.nio.file.Path;
import java.time.Clock;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/** The example has no fault, so the baseline is that of a starter with three. */
@ConditionTest(BaselineTests.Faulty.class)
class BaselineTests {

    @AutoConfiguration
    static class Faulty {
        @Bean
        @ConditionalOnProperty(name = "faulty.clock", matchIfMissing = true)
        Clock clock() {
            return Clock.systemUTC();
        }

        @Bean
        @ConditionalOnProperty("faulty.diary")
        Object diary(Clock clock) {
            return new Object();
        }

        @Bean
        @ConditionalOnProperty("faulty.job")
        Object job(Runnable absent) {
            return new Object();
        }

        @Bean
        Object json() {
            return new Gson().toJson("");
        }
    }

    @Test
    void eachStoredIdStillMatches(ConditionAudit whole) {
        ConditionAudit audit = whole.optionalJars("gson").kinds(Finding.Kind.TOGGLE, Finding.Kind.MISSING_DEPENDENCY);

        assertThat(audit.baseline(Path.of("src/test/audit-baseline.txt")).findings())
                .isEmpty();
    }
}
