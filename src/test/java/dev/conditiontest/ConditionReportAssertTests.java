package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import example.school.School.Teacher;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.NoUniqueBeanDefinitionException;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;

/** The assertions that say why a context must fail. */
@ConditionTest(ConditionReportAssertTests.Needy.class)
class ConditionReportAssertTests {

    @AutoConfiguration
    static class Needy {
        @Bean
        Object lesson(Teacher teacher) {
            return new Gson();
        }
    }

    @Test
    void aMissingBean(ConditionReport report) {
        assertThat(report)
                .hasFailedForMissingBean(Teacher.class)
                .configuration(Needy.class)
                .isActive();
        assertThatThrownBy(() -> assertThat(report).hasFailedForMissingBean(Object.class))
                .hasMessageStartingWith(
                        "Expecting the context to fail for want of a bean of type java.lang.Object, but it failed for"
                                + " another reason:")
                .hasMessageContaining("No qualifying bean of type 'example.school.School$Teacher'");
        assertThatThrownBy(() -> assertThat(report).hasFailedForMissingClass(Teacher.class.getName()))
                .hasMessageContaining("another reason");
    }

    @Test
    @WithBean(Teacher.class)
    @WithClasspathExclusion(jars = "gson")
    void aMissingClass(ConditionReport report) {
        assertThat(report)
                .hasFailedForMissingClass("com.google.gson.Gson")
                .bean(Teacher.class)
                .isPresent();
        assertThatThrownBy(() -> assertThat(report).hasFailedForMissingClass("com.google.gson.Gso"))
                .hasMessageContainingAll("class com.google.gson.Gso,", "Gson is excluded");
    }

    @Test
    @WithBean(value = Teacher.class, name = "one")
    @WithBean(value = Teacher.class, name = "other")
    void tooManyBeansAreAnotherCause(ConditionReport report) {
        assertThat(report).failure().hasRootCauseInstanceOf(NoUniqueBeanDefinitionException.class);
        assertThatThrownBy(() -> assertThat(report).hasFailedForMissingBean(Teacher.class))
                .hasMessageContaining("found 2");
        ConditionSoftAssertions softly = new ConditionSoftAssertions();
        softly.assertThat(report).failure().hasMessage("other").hasNoCause();
        assertThat(softly.errorsCollected()).hasSize(2);
    }

    @Test
    @WithBean(Teacher.class)
    void aContextThatStarted(ConditionReport report) {
        assertThatThrownBy(() -> assertThat(report).hasFailedForMissingBean(Teacher.class))
                .hasMessageEndingWith("but it started.");
        assertThatThrownBy(() -> assertThat(report).hasFailedForMissingClass("no.Such"))
                .hasMessageEndingWith("but it started.");
        assertThatThrownBy(() -> assertThat(report).failure())
                .hasMessage("Expecting the context to fail to start, but it started.");
        ConditionSoftAssertions softly = new ConditionSoftAssertions();
        softly.assertThat(report).failure().hasMessage("other");
        assertThat(softly.errorsCollected()).hasSize(1);
    }
}
