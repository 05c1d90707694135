package dev.conditiontest.internal.spring.context;

import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithClasspathOverride;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.Assert;

/**
 * What Boot keeps from starting in a test starts on no thread. The Compose file is absent, so Docker is never called.
 */
@ConditionTest(DevelopmentToolsTests.Witness.class)
@WithApplication
@WithWebApplication(WebApplicationType.NONE)
@WithClasspathOverride({
    "org.springframework.boot:spring-boot-docker-compose:3.5.16",
    "org.springframework.boot:spring-boot-devtools:3.5.16"
})
@WithProperty({"spring.docker.compose.file=absent.yaml", "spring.devtools.livereload.enabled=false"})
class DevelopmentToolsTests {
    @AutoConfiguration
    static class Witness {
        @Bean
        @ConditionalOnProperty(name = "witness.enabled", matchIfMissing = true)
        String witness(ConfigurableEnvironment environment) {
            Assert.state(!environment.getPropertySources().contains("devtools"), "DevTools has added its defaults");
            return "";
        }
    }

    @Test
    void inATrial(ConditionAudit audit) {
        assertThat(endings(audit.kinds(Finding.Kind.TOGGLE)).values()).containsOnly("passed");
    }

    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void underATimeOut(ConditionReport report) {
        assertThat(report).hasStarted();
    }

    @Test
    @WithProperty("spring.docker.compose.skip.in-tests=false")
    void unlessTheTestAsksForIt(ConditionReport report) {
        assertThat(report).failure().hasStackTraceContaining("absent.yaml");
    }
}
