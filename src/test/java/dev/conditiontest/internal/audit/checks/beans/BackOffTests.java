package dev.conditiontest.internal.audit.checks.beans;

import static dev.conditiontest.support.Audits.assertAdvises;
import static dev.conditiontest.support.Audits.assertSilent;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.audit.ConditionAudit;
import example.school.School.Student;
import example.school.School.Teacher;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.context.annotation.Bean;

/** The checks that advise on backing off: each on its fault, and all on a starter that has followed their advice. */
class BackOffTests {

    record Lesson(Teacher teacher) {}

    record Head(String name) implements Teacher {}

    @AutoConfiguration
    static class Stubborn {
        @Bean
        Teacher stock() {
            return new Head("");
        }

        @Bean
        Lesson lesson(Teacher teacher) {
            return new Lesson(teacher);
        }
    }

    @Test
    @ConditionTest(Stubborn.class)
    void aDefaultThatTheStarterInjectsHasNoCondition(ConditionAudit audit) {
        assertAdvises(audit, "Stubborn#stock", "has no @ConditionalOnMissingBean", "found 2");
    }

    @AutoConfiguration
    static class Shy {
        @Bean
        @ConditionalOnMissingBean({Teacher.class, Lesson.class})
        Head head() {
            return new Head("");
        }
    }

    @Test
    @ConditionTest(Shy.class)
    void itBacksOffForABeanThatOnlyUsesIt(ConditionAudit audit) {
        assertAdvises(audit, "Shy#head", "for any Lesson, although that only uses such a bean");
    }

    @AutoConfiguration
    static class Blind {
        @Bean
        Teacher head() {
            return new Head("");
        }

        @Bean
        @ConditionalOnMissingBean(Head.class)
        Student deputy() {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Blind.class)
    void aConditionCannotSeeTheRealType(ConditionAudit audit) {
        assertAdvises(audit, "Blind#head", "is declared to return a Teacher, and its bean is a Head");
    }

    @AutoConfiguration
    static class Trusting {
        @Bean
        @ConditionalOnBean(Teacher.class)
        Lesson lesson(Teacher any) {
            return new Lesson(any);
        }
    }

    @Test
    @ConditionTest(Trusting.class)
    void twoCandidates(ConditionAudit audit) {
        assertAdvises(audit, "Trusting#lesson", "Use @ConditionalOnSingleCandidate");
    }

    @AutoConfiguration
    static class Relay {
        @Bean
        Executor relay() {
            return Runnable::run;
        }
    }

    @Test
    @ConditionTest(Relay.class)
    @WithAutoConfiguration(TaskExecutionAutoConfiguration.class)
    void oneOfBootsBeansIsDisplaced(ConditionAudit audit) {
        assertAdvises(audit, "Relay#relay", "makes TaskExecutorConfigurations.TaskExecutorConfiguration back off");
    }

    @AutoConfiguration
    static class Mended {
        @Bean
        @ConditionalOnMissingBean(Teacher.class)
        Head head() {
            return new Head("");
        }

        @Bean
        @ConditionalOnSingleCandidate(Teacher.class)
        Lesson lesson(Teacher any) {
            return new Lesson(any);
        }

        @Bean(defaultCandidate = false)
        Executor relay() {
            return Runnable::run;
        }

        @Bean
        @ConditionalOnMissingBean(value = Student.class, parameterizedContainer = Supplier.class)
        Supplier<Student> students() {
            return Student::new;
        }

        @Bean
        String roll(Supplier<Student> students) {
            return "";
        }
    }

    @Test
    @ConditionTest(Mended.class)
    @WithAutoConfiguration(TaskExecutionAutoConfiguration.class)
    void allMended(ConditionAudit audit) {
        assertSilent(audit);
    }
}
