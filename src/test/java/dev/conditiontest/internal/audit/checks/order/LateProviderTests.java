package dev.conditiontest.internal.audit.checks.order;

import static dev.conditiontest.audit.Finding.Kind.ORDER;
import static dev.conditiontest.support.Audits.assertFinds;
import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithResource;
import dev.conditiontest.audit.ConditionAudit;
import example.school.School.Enrolment;
import example.school.School.Library;
import example.school.School.Staff;
import example.school.School.Student;
import example.school.School.Teacher;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;

/** Bean conditions that run too early. */
class LateProviderTests {

    @ConfigurationProperties("term")
    record Term(String name) {}

    @AutoConfiguration
    @ConditionalOnBean(Term.class)
    static class Calendar {}

    @AutoConfiguration
    @EnableConfigurationProperties(Term.class)
    static class Settings {}

    @Test
    @ConditionTest({Calendar.class, Settings.class})
    void configurationPropertiesBelongToTheClassThatEnablesThem(ConditionAudit audit) {
        assertFinds(audit, ORDER, "Calendar", "after = LateProviderTests.Settings.class");
    }

    @AutoConfiguration(afterName = "old.StaffAutoConfiguration")
    static class Stale {
        @Bean
        @ConditionalOnBean(Teacher.class)
        Student student() {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Stale.class)
    @WithAutoConfiguration(Staff.class)
    void aConditionRunsBeforeItsBean(ConditionAudit audit) {
        assertFinds(
                audit,
                ORDER,
                "Stale#student",
                "runs before School.Staff defines",
                "A Teacher bean",
                "old.StaffAutoConfiguration, which the class path does not have");
    }

    @AutoConfiguration
    static class Renaming {
        @Bean
        @ConditionalOnBean(Teacher.class)
        @ConditionalOnMissingBean(name = "teacher")
        Object alias(Teacher teacher) {
            return teacher;
        }
    }

    @Test
    @ConditionTest(Renaming.class)
    @WithAutoConfiguration(Staff.class)
    void aLaterBeanThatWouldChangeNothingIsNoFinding(ConditionAudit audit) {
        assertThat(audit.kinds(ORDER).findings()).isEmpty();
    }

    @AutoConfiguration
    static class Agency {
        @Bean
        Teacher substitute() {
            return () -> "substitute";
        }
    }

    @Test
    @ConditionTest(Enrolment.class)
    @WithAutoConfiguration(Agency.class)
    void aConditionHoldsOnlyThanksToAlphabeticalOrder(ConditionAudit audit) {
        assertFinds(
                audit,
                ORDER,
                "Enrolment#student",
                "holds only thanks to alphabetical order",
                "afterName = \"dev.conditiontest.internal.audit.checks.order.LateProviderTests$Agency\"",
                "@WithProperty(\"school.enabled=true\")\n"
                        + "  @WithEarlyAutoConfiguration(names = \"example.school.School$Enrolment\")");
    }

    @Test
    @ConditionTest(Enrolment.class)
    @WithAutoConfiguration(Punctual.class)
    void aDeclaredOrderIsSound(ConditionAudit audit) {
        assertThat(endings(audit).values()).hasSizeGreaterThan(5).containsOnly("passed");
    }

    @AutoConfiguration(before = Enrolment.class)
    static class Punctual extends Agency {}

    @AutoConfiguration(before = Middle.class)
    static class Special {
        @Bean
        @ConditionalOnMissingBean
        Library special() {
            return new Library();
        }
    }

    @AutoConfiguration(beforeName = "old.Unconditional")
    static class Middle {}

    @AutoConfiguration
    static class Unconditional {
        @Bean
        Library general() {
            return new Library();
        }
    }

    @AutoConfiguration
    @AutoConfigureOrder(-1)
    static class Numbered extends Special {}

    @Test
    @ConditionTest({Special.class, Unconditional.class})
    @WithResource(
            name = "META-INF/spring/org.springframework.boot.autoconfigure.AutoConfiguration.replacements",
            content = "old.Unconditional=dev.conditiontest.internal.audit.checks.order.LateProviderTests$Unconditional")
    void anOrderThroughAThirdClassAndAReplacementIsIntended(ConditionAudit audit) {
        assertThat(audit.kinds(ORDER).findings()).isEmpty();
    }

    @Test
    @ConditionTest({Special.class, Unconditional.class})
    void withoutTheReplacementItIsNot(ConditionAudit audit) {
        assertFinds(audit.kinds(ORDER), ORDER, "Special#special", "runs before");
    }

    @Test
    @ConditionTest({Numbered.class, Unconditional.class})
    void soIsAnOrderByNumber(ConditionAudit audit) {
        assertThat(audit.kinds(ORDER).findings()).isEmpty();
    }

    @AutoConfiguration
    static class Usual {
        @Bean
        @ConditionalOnProperty(name = "usual.enabled", matchIfMissing = true)
        Library usual() {
            return new Library();
        }
    }

    @AutoConfiguration(after = Usual.class)
    static class Visitor {
        @Bean
        @ConditionalOnBean(Library.class)
        Student visitor() {
            return new Student();
        }
    }

    @AutoConfiguration(after = Usual.class)
    static class Zero {
        @Bean
        @ConditionalOnMissingBean
        Library lastResort() {
            return new Library();
        }
    }

    @Test
    @ConditionTest(Visitor.class)
    @WithAutoConfiguration({Usual.class, Zero.class})
    void aLastResortBehindTheChosenProviderIsNoFinding(ConditionAudit audit) {
        assertThat(endings(audit)).containsKey("with usual.enabled=false");
        assertThat(audit.findings()).isEmpty();
    }

    interface Day {
        interface Shift {}
    }

    interface Night {
        interface Shift {}
    }

    @AutoConfiguration
    static class Dawn {
        @Bean
        Day.Shift day() {
            return new Day.Shift() {};
        }
    }

    @AutoConfiguration
    static class Twilight {
        @Bean
        Night.Shift night() {
            return new Night.Shift() {};
        }
    }

    @AutoConfiguration(after = Dawn.class)
    @ConditionalOnBean({Night.Shift.class, Day.Shift.class})
    static class Rota {}

    @Test
    @ConditionTest({Dawn.class, Rota.class, Twilight.class})
    void twoTypesOfOneSimpleNameAreTwo(ConditionAudit audit) {
        assertFinds(audit.kinds(ORDER), ORDER, "$Rota", "Twilight");
    }
}
