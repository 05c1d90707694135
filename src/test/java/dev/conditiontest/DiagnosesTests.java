package dev.conditiontest;

import static dev.conditiontest.support.Failures.failure;
import static org.assertj.core.api.Assertions.assertThat;

import example.school.School.Library;
import example.school.School.Staff;
import example.school.School.Student;
import example.school.School.Teacher;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.ConfigurationCondition.ConfigurationPhase;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** What a report points out unasked. */
class DiagnosesTests {

    static class Parsing implements ConfigurationCondition {
        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.PARSE_CONFIGURATION;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return false;
        }
    }

    @AutoConfiguration
    static class Surprises {
        @Bean
        @Conditional(Parsing.class)
        String unguarded() {
            return "";
        }

        @Bean
        @ConditionalOnBean(Library.class)
        Student early() {
            return new Student();
        }

        @Bean
        @ConditionalOnMissingBean
        Teacher fallback() {
            return () -> "";
        }

        @Bean
        Library late() {
            return new Library();
        }

        @Bean
        @ConditionalOnProperty("school.canteen.enabled")
        String canteen() {
            return "";
        }
    }

    @Test
    @ConditionTest(Surprises.class)
    @WithProperty({"school.canteen.enable=true", "unrelated=1"})
    void diagnoses(ConditionReport report) {
        assertThat(failure(() -> assertThat(report)
                        .beanMethod(Surprises.class, "unguarded")
                        .isActive()
                        .matched()))
                .contains(
                        "it was defined although one of its conditions never ran", "its phase is PARSE_CONFIGURATION");
        assertThat(report.explain())
                .contains("declare #late before #early")
                .contains("Nothing read school.canteen.enable (@WithProperty on DiagnosesTests#diagnoses). Did you mean"
                        + " school.canteen.enabled?")
                .doesNotContain("unrelated", "A Teacher bean was defined later");
    }

    @AutoConfiguration(after = Staff.class)
    static class Duplicate {
        @Bean
        Teacher teacher() {
            return () -> "duplicate";
        }
    }

    @Test
    @ConditionTest({Staff.class, Duplicate.class})
    @WithProperty("spring.main.allow-bean-definition-overriding=true")
    void aReplacedDefinitionDidNotMatchInEffect(ConditionReport report) {
        assertThat(failure(() -> assertThat(report)
                        .beanMethod(Staff.class, "teacher")
                        .isInactive()
                        .matched()))
                .contains("it was overridden (bean 'teacher' (DiagnosesTests.Duplicate#teacher) took its place)");
    }
}
