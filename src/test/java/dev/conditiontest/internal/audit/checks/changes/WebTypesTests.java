package dev.conditiontest.internal.audit.checks.changes;

import static dev.conditiontest.audit.Finding.Kind.WEB_TYPE;
import static dev.conditiontest.support.Audits.assertFinds;
import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import jakarta.servlet.ServletContext;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.web.WebProperties;
import org.springframework.boot.autoconfigure.web.servlet.DispatcherServletPath;
import org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration;
import org.springframework.context.annotation.Bean;

/** The other types of application. */
class WebTypesTests {

    @AutoConfiguration
    @ConditionalOnWebApplication
    static class ServletOnly {
        @Bean
        String path(ServletContext context) {
            return context.getContextPath();
        }
    }

    @Test
    @ConditionTest(ServletOnly.class)
    @WithWebApplication
    void aCrashInAnotherWebType(ConditionAudit audit) {
        assertFinds(
                audit,
                WEB_TYPE,
                "ServletOnly#path",
                "A reactive application fails to start",
                "@WithWebApplication(WebApplicationType.REACTIVE)");
    }

    @Test
    @ConditionTest(ServletOnly.class)
    void aCrashInAWebTypeThatTheTestDoesNotUse(ConditionAudit audit) {
        assertFinds(audit, WEB_TYPE, "ServletOnly#path", "A reactive application fails to start");
    }

    @AutoConfiguration
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class NeedsAPath {
        @Bean
        String path(DispatcherServletPath path) {
            return "";
        }
    }

    @Test
    @ConditionTest(NeedsAPath.class)
    void anUnlistedProviderMayReturnASubtype(ConditionAudit audit) {
        assertThat(endings(audit).get("in a servlet application"))
                .startsWith("aborted")
                .contains("DispatcherServletAutoConfiguration");
    }

    @AutoConfiguration
    @ConditionalOnWebApplication
    static class NeedsBoot {
        @Bean
        String resources(WebProperties properties) {
            return "";
        }
    }

    @Test
    @ConditionTest(NeedsBoot.class)
    @WithAutoConfiguration(WebMvcAutoConfiguration.class)
    @WithWebApplication
    void whatAnUnlistedAutoConfigurationWouldProvideIsInconclusive(ConditionAudit audit) {
        assertThat(endings(audit.kinds(WEB_TYPE)).get("in a reactive application"))
                .startsWith("aborted: Inconclusive: an application may get the bean from");
    }
}
