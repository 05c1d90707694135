package dev.conditiontest.internal.spring.runs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithProperty;
import example.school.School.Library;
import example.school.School.Teacher;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/** Several annotations of one subject that have the same condition class. */
class SharedConditionTests {

    @AutoConfiguration
    static class Shared {
        @Bean
        @ConditionalOnProperty("a")
        @ConditionalOnProperty("b")
        @ConditionalOnBooleanProperty("c")
        String properties() {
            return "";
        }

        @Bean
        @ConditionalOnClass(String.class)
        @ConditionalOnMissingClass("java.lang.Thread")
        String classes() {
            return "";
        }

        @Bean
        @ConditionalOnBean(Teacher.class)
        @ConditionalOnMissingBean(Library.class)
        String beans() {
            return "";
        }
    }

    @Test
    @ConditionTest(Shared.class)
    @WithProperty({"a=1", "c=true"})
    @WithBean(Teacher.class)
    @WithBean(Library.class)
    void annotationsThatShareAConditionGetTheirOwnVerdicts(ConditionReport report) {
        assertThat(report.subjects().stream()
                        .flatMap(subject -> subject.conditions().stream())
                        .map(condition -> condition.annotation() + " " + condition.outcome()))
                .containsExactly(
                        "@ConditionalOnProperty(\"a\") MATCHED",
                        "@ConditionalOnProperty(\"b\") DID_NOT_MATCH",
                        "@ConditionalOnBooleanProperty(\"c\") MATCHED",
                        "@ConditionalOnClass(String.class) MATCHED",
                        "@ConditionalOnMissingClass(\"java.lang.Thread\") DID_NOT_MATCH",
                        "@ConditionalOnBean(Teacher.class) MATCHED",
                        "@ConditionalOnMissingBean(Library.class) DID_NOT_MATCH");
        assertThat(report)
                .beanMethod(Shared.class, "beans")
                .withMessageContaining("found 'library' (@WithBean on"
                        + " SharedConditionTests#annotationsThatShareAConditionGetTheirOwnVerdicts)");
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ConditionalOnMissingBean(parameterizedContainer = Optional.class)
    @interface UnlessWrapped {}

    @Retention(RetentionPolicy.RUNTIME)
    @ConditionalOnMissingBean(name = "other")
    @interface UnlessOther {}

    @AutoConfiguration
    static class Composed {
        @Bean
        @ConditionalOnMissingBean(Long.class)
        @UnlessWrapped
        @UnlessOther
        Long number() {
            return 1L;
        }
    }

    static Optional<Long> wrapped() {
        return Optional.empty();
    }

    @Test
    @ConditionTest(Composed.class)
    @WithBean(factory = "wrapped")
    void anAnnotationThatOnlyWidensASearchSharesItsVerdict(ConditionReport report) {
        assertThat(report.subjects().stream()
                        .flatMap(subject -> subject.conditions().stream())
                        .map(condition -> condition.annotation() + " " + condition.outcome()))
                .containsExactlyInAnyOrder(
                        "@ConditionalOnMissingBean(Long.class) DID_NOT_MATCH",
                        "@UnlessWrapped DID_NOT_MATCH",
                        "@UnlessOther MATCHED");
    }
}
