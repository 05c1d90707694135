package dev.conditiontest.internal.spring.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithResource;
import dev.conditiontest.report.DeclaredCondition;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Subject;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Profile;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Annotations that share a condition class each show their own verdict, or that it is unknown. */
@ConditionTest(VerdictsTests.Shared.class)
class VerdictsTests {

    @Retention(RetentionPolicy.RUNTIME)
    @ConditionalOnExpression("${licensed:false}")
    @interface IfLicensed {}

    @Retention(RetentionPolicy.RUNTIME)
    @Profile("prod")
    @interface InProduction {}

    @Retention(RetentionPolicy.RUNTIME)
    @ConditionalOnClass(name = "no.Such")
    @interface WithLibrary {}

    @Retention(RetentionPolicy.RUNTIME)
    @Conditional(Always.class)
    @interface One {}

    @Retention(RetentionPolicy.RUNTIME)
    @Conditional(Always.class)
    @interface Other {}

    static class Always implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return true;
        }
    }

    @AutoConfiguration
    static class Shared {
        @Bean
        @IfLicensed
        @ConditionalOnExpression("${enabled:true}")
        String expression() {
            return "";
        }

        @Bean
        @InProduction
        @Profile("default")
        String profile() {
            return "";
        }

        @Bean
        @WithLibrary
        @ConditionalOnClass(List.class)
        String library() {
            return "";
        }

        @Bean
        @One
        @Other
        String custom() {
            return "";
        }

        @Bean
        @ConditionalOnProperty("flag")
        String flag() {
            return "";
        }
    }

    @AutoConfiguration
    @WithLibrary
    @ConditionalOnClass(name = "no.First")
    static class Filtered {}

    @ParameterizedTest
    @CsvSource({
        "expression, MATCHED, MATCHED NOT_EVALUATED",
        "profile, MATCHED, MATCHED DID_NOT_MATCH",
        "library, DID_NOT_MATCH, MATCHED DID_NOT_MATCH",
        "custom, MATCHED, NOT_RECORDED NOT_RECORDED"
    })
    void eachHasItsOwn(String method, Outcome outcome, String shares, ConditionReport report) {
        Subject subject = report.subjects().stream()
                .filter(any -> any.name().endsWith("#" + method))
                .findFirst()
                .orElseThrow();
        assertThat(subject.outcome()).isEqualTo(outcome);
        assertThat(subject.conditions())
                .extracting(condition -> condition.outcome().name())
                .containsExactly(shares.split(" "));
    }

    @Test
    void noneIsCreditedByDefault(ConditionReport report) {
        assertThat(report)
                .beanMethod(Shared.class, "custom")
                .because(Always.class)
                .withMessageContaining("its own verdict is unknown");
        Map.of("expression", IfLicensed.class, "profile", InProduction.class, "custom", One.class)
                .forEach((method, annotation) -> assertThatThrownBy(() -> assertThat(report)
                                .beanMethod(Shared.class, method)
                                .because(annotation))
                        .hasMessageContaining("to be decided by @" + annotation.getSimpleName()));
    }

    @Test
    @WithAutoConfiguration(Filtered.class)
    @WithResource(
            name = "META-INF/spring-autoconfigure-metadata.properties",
            content =
                    "dev.conditiontest.internal.spring.runs.VerdictsTests$Filtered.ConditionalOnClass=no.First,no.Such")
    void anImportFilterStopsAtTheFirstAbsentClass(ConditionReport report) {
        assertThat(report.roots().get(1).conditions())
                .extracting(DeclaredCondition::outcome)
                .containsExactlyInAnyOrder(Outcome.DID_NOT_MATCH, Outcome.NOT_EVALUATED);
    }

    @Test
    @WithProperty("flag=${FLAG_OF_THE_DAY:true}")
    void aPlaceholdersDefaultIsNoKeyAndNoMissingProperty(ConditionReport report) {
        assertThat(report.explain())
                .contains("enabled is not set")
                .doesNotContain("matchIfMissing", ":true is not set");
    }
}
