package example.greeting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.verify;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.WithClasspathOverride;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithProperty;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;

@ConditionTest
@ExtendWith(MockitoExtension.class)
class ApplicationTests {

    @Test
    @WithApplication
    @WithClasspathExclusion(dependencies = "gson")
    void anApplicationWithoutGsonStarts(ConditionReport report) {
        assertThat(report).hasStarted().bean(Greeter.class).isPresent();
    }

    @Test
    @WithClasspathOverride("com.google.code.gson:gson:2.10.1")
    void anOlderGsonWillDo(AssertableApplicationContext context) {
        assertThat(context.getBean(Greeter.class).greet("world")).startsWith("{");
    }

    @Mock
    GreetingFormat format;

    Map<String, Object> salutation() {
        return Map.of("greeting.salutation", "Hi".repeat(2));
    }

    @Test
    @WithProperty(factory = "salutation")
    @WithBean(field = "format", primary = true)
    void usesTheApplicationsFormat(AssertableApplicationContext context) {
        context.getBean(Greeter.class).greet("world");
        verify(format).format("HiHi, world");
    }

    record Door(Greeter greeter) {}

    @Test
    @WithConfiguration(Door.class)
    @WithProperty("greeting.enabled=false")
    void whatNeedsAGreeterFailsWithoutOne(ConditionReport report) {
        assertThat(report)
                .hasFailedForMissingBean(Greeter.class)
                .configuration(GreetingAutoConfiguration.class)
                .didNotMatch();
    }
}
