package example.greeting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

class HandBuiltRunnerTests {

    private final ApplicationContextRunner runner = new ApplicationContextRunner()
            .withInitializer(ConditionReport.recorder())
            .withConfiguration(AutoConfigurations.of(GreetingAutoConfiguration.class));

    @Test
    void canBeSwitchedOff() {
        runner.withPropertyValues("greeting.enabled=false")
                .run(context -> assertThat(ConditionReport.of(context))
                        .configuration(GreetingAutoConfiguration.class)
                        .didNotMatch());
    }
}
