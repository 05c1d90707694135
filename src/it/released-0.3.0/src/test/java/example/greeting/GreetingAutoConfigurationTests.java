package example.greeting;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionSoftAssertions;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.WithProperty;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

@ConditionTest(GreetingAutoConfiguration.class)
class GreetingAutoConfigurationTests {

    @Test
    @WithProperty("greeting.enabled=false")
    void canBeSwitchedOff(ConditionReport report) {
        assertThat(report)
                .configuration(GreetingAutoConfiguration.class)
                .didNotMatch()
                .because(ConditionalOnProperty.class)
                .withMessageContaining("greeting.enabled");
    }

    @Test
    @WithBean(Greeter.class)
    void backsOff(ConditionReport report) {
        assertThat(report)
                .beanMethod(GreetingAutoConfiguration.class, "greeter")
                .didNotMatch()
                .because(ConditionalOnMissingBean.class);
    }

    @Test
    @WithClasspathExclusion(jarsOf = Gson.class)
    void fallsBackWithoutGson(AssertableApplicationContext context) {
        assertThat(context).doesNotHaveBean(Gson.class);
        assertThat(context.getBean(Greeter.class).greet("world")).isEqualTo("Hello, world");
    }

    @Test
    @WithBean(Gson.class)
    @WithProperty("greeting.salutation=Ahoy")
    void usesTheApplicationsGson(AssertableApplicationContext context, ConditionReport report) {
        assertThat(context.getBean(Greeter.class).greet("world")).isEqualTo("{\"greeting\":\"Ahoy, world\"}");
        assertThat(report).bean(GreetingFormat.class).isPresent();
    }

    @Test
    void theSwitchChangesNothingElse(ConditionReport before, ApplicationContextRunner runner) {
        runner.withPropertyValues("greeting.enabled=true")
                .run(context -> assertThat(ConditionReport.of(context)).differsOnlyIn(before));
    }

    @Test
    void severalChecksAtOnce(ConditionReport report) {
        ConditionSoftAssertions softly = new ConditionSoftAssertions();
        softly.assertThat(report).bean(Greeter.class).isDefinedBy(GreetingAutoConfiguration.class, "greeter");
        softly.assertThat(report)
                .configuration(GreetingAutoConfiguration.class)
                .hasOnlyActiveMembers("Json", "greeter");
        softly.assertAll();
    }
}
