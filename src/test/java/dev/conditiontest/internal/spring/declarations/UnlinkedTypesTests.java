package dev.conditiontest.internal.spring.declarations;

import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.JUnit;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.ConfigurationCondition.ConfigurationPhase;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.http.converter.json.JsonbHttpMessageConverter;

/** Describing a run neither links a user's types nor runs their code. The class path lacks JSON-B. */
class UnlinkedTypesTests {
    static class Late implements ConfigurationCondition {
        static final boolean IS_ON = Boolean.getBoolean("late.on");

        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.REGISTER_BEAN;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return IS_ON;
        }
    }

    @AutoConfiguration
    static class Starter {
        @Bean
        @ConditionalOnBean(JsonbHttpMessageConverter.class)
        String label() {
            return "";
        }

        @Bean
        @ConditionalOnMissingBean(JsonbHttpMessageConverter.class)
        Long fallback() {
            return 1L;
        }

        @Bean
        @Conditional(Late.class)
        Integer late() {
            return 1;
        }
    }

    @ConditionTest(Starter.class)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class CoveredCase {
        @Test
        void aStaticFlagIsReadWhenSpringAsks(ApplicationContextRunner runner) {
            runner.withSystemProperties("late.on=true")
                    .run(context -> assertThat(context).hasBean("late"));
        }

        @Test
        void theAuditRunsToItsEnd(ConditionAudit audit) {
            assertThat(endings(audit).values())
                    .noneMatch(ending -> ending.startsWith("failed") || ending.contains("could not finish"));
        }
    }

    @Test
    void coverageChangesNoResult(@TempDir Path directory) {
        JUnit.assertPassed(JUnit.run(Map.of("conditiontest.coverage.dir", directory.toString()), CoveredCase.class), 2);
        assertThat(directory.resolve("coverage.json"))
                .content()
                .contains("\"outcomes\": 6", "JsonbHttpMessageConverter.class");
    }
}
