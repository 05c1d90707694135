package manual.shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Profile;
import org.springframework.test.context.ContextConfiguration;

@SpringBootTest(classes = ShopApplication.class)
@ContextConfiguration(initializers = RecordedTests.Recording.class)
class RecordedTests {
    static class Recording implements ApplicationContextInitializer<ConfigurableApplicationContext> {
        @Override
        public void initialize(ConfigurableApplicationContext context) {
            ConditionReport.recorder().initialize(context);
        }
    }

    @Test
    void theReportOfASpringBootTestHasProfileConditions(ConfigurableApplicationContext context) {
        assertThat(ConditionReport.of(context))
                .beanMethod(ShopApplication.class, "discount")
                .didNotMatch()
                .because(Profile.class);
    }
}
