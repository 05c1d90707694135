package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration;
import org.springframework.core.Ordered;
import org.springframework.web.servlet.config.annotation.EnableWebMvc;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** The manual's example for the check {@code disabled-configuration}. */
class DisabledConfigurationTests {

    @AutoConfiguration
    @AutoConfigureOrder(Ordered.HIGHEST_PRECEDENCE)
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    @EnableWebMvc
    static class Wrong implements WebMvcConfigurer {}

    @AutoConfiguration
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class Right implements WebMvcConfigurer {}

    @Test
    @ConditionTest(Wrong.class)
    @WithWebApplication
    @WithAutoConfiguration(WebMvcAutoConfiguration.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("disabled-configuration", audit);
    }

    @Test
    @ConditionTest(Right.class)
    @WithWebApplication
    @WithAutoConfiguration(WebMvcAutoConfiguration.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("disabled-configuration", audit);
    }
}
