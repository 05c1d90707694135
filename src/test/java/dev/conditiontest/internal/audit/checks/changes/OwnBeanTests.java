package dev.conditiontest.internal.audit.checks.changes;

import static dev.conditiontest.audit.Finding.Kind.BACK_OFF;
import static dev.conditiontest.support.Audits.assertFinds;
import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import example.school.School.Library;
import example.school.School.Student;
import example.school.School.Teacher;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** An application's own bean in place of a default. */
class OwnBeanTests {

    static class Head implements Teacher {
        @Override
        public String name() {
            return "head";
        }
    }

    @AutoConfiguration
    static class Narrow {
        @Bean
        @ConditionalOnMissingBean
        Head head() {
            return new Head();
        }

        @Bean
        Student student(Teacher teacher) {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Narrow.class)
    void aConditionOnANarrowerTypeThanIsInjected(ConditionAudit audit) {
        assertFinds(
                audit,
                BACK_OFF,
                "Narrow#head",
                "backs off only for a Head",
                "@ConditionalOnMissingBean(Teacher.class)",
                "@WithBean(value = example.school.School.Teacher.class");
    }

    @AutoConfiguration
    static class Concrete {
        @Bean
        @ConditionalOnMissingBean(Teacher.class)
        Head head() {
            return new Head();
        }

        @Bean
        Student student(Head head) {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Concrete.class)
    void backingOffBreaksTheContext(ConditionAudit audit) {
        assertFinds(
                audit,
                BACK_OFF,
                "Concrete#student",
                "With an application's own Teacher in place of OwnBeanTests.Concrete#head");
    }

    @AutoConfiguration
    static class Stubborn {
        @Bean
        @ConditionalOnMissingBean(ignored = Teacher.class)
        Teacher teacher() {
            return new Head();
        }
    }

    @Test
    @ConditionTest(Stubborn.class)
    void notBackingOff(ConditionAudit audit) {
        assertFinds(audit, BACK_OFF, "Stubborn#teacher", "does not back off for an application's own Teacher");
    }

    @AutoConfiguration
    static class Sound {
        @Bean
        @ConditionalOnMissingBean
        Supplier<Library> libraries() {
            return Library::new;
        }

        @Bean
        @ConditionalOnMissingBean(name = "motto")
        String motto(Supplier<Library> libraries) {
            return libraries.get().toString();
        }
    }

    @Test
    @ConditionTest(Sound.class)
    void aMockThatCannotStandInIsInconclusive(ConditionAudit audit) {
        assertThat(endings(audit)).containsEntry("OwnBeanTests.Sound#motto with an own bean", "passed");
        assertThat(endings(audit).get("OwnBeanTests.Sound#libraries with an own bean"))
                .startsWith("aborted: Inconclusive: a mock cannot stand in");
        assertThat(audit.findings()).isEmpty();
    }
}
