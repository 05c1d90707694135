package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.audit.ConditionAudit;
import java.util.concurrent.Executor;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.context.annotation.Bean;

/** The manual's example for the check {@code displaced-bean}. */
class DisplacedBeanTests {

    @AutoConfiguration
    static class Wrong {
        @Bean
        Executor mailExecutor() {
            return Runnable::run;
        }
    }

    @AutoConfiguration
    static class Right {
        @Bean(defaultCandidate = false)
        Executor mailExecutor() {
            return Runnable::run;
        }
    }

    @Test
    @ConditionTest(Wrong.class)
    @WithAutoConfiguration(TaskExecutionAutoConfiguration.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("displaced-bean", audit);
    }

    @Test
    @ConditionTest(Right.class)
    @WithAutoConfiguration(TaskExecutionAutoConfiguration.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("displaced-bean", audit);
    }
}
