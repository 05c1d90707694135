package dev.conditiontest.internal.audit.checks.registration;

import static dev.conditiontest.support.Audits.assertAdvises;
import static dev.conditiontest.support.Audits.assertSilent;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithResource;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.internal.spring.declarations.Factories;
import dev.conditiontest.support.Project;
import example.school.School.Staff;
import example.school.School.Student;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;

/** The checks of how a starter's classes are registered. The resources stand for the starter's own files. */
class RegistrationTests {

    private static final String LEGACY =
            "org.springframework.boot.autoconfigure.EnableAutoConfiguration=example.school.School$Staff";

    @Test
    @ConditionTest(Staff.class)
    @WithResource(name = Factories.FILE, content = LEGACY)
    void inSpringFactoriesAlone(ConditionAudit audit) {
        assertAdvises(audit, "$Staff", "in META-INF/spring.factories alone");
    }

    @Test
    @ConditionTest(Staff.class)
    @WithResource(name = Factories.FILE, content = LEGACY)
    @WithResource(name = Project.IMPORTS_FILE, content = "example.school.School$Staff")
    void inBothFiles(ConditionAudit audit) {
        assertSilent(audit);
    }

    @Test
    @ConditionTest(Student.class)
    @WithResource(name = Project.IMPORTS_FILE, content = "example.school.School$Student")
    void aListedClassThatIsNoConfiguration(ConditionAudit audit) {
        assertAdvises(audit, "$Student", "which is no configuration class");
    }

    @AutoConfiguration
    @ComponentScan("example.scanned")
    static class Scanning {}

    @Test
    @ConditionTest(Scanning.class)
    void aScan(ConditionAudit audit) {
        assertAdvises(audit, "$Scanning", "scans example.scanned");
    }

    @Configuration(proxyBeanMethods = false, enforceUniqueMethods = false)
    static class Overloaded {
        @Bean
        @ConditionalOnProperty(name = "send.async", havingValue = "true")
        Student sender(Environment environment) {
            return new Student();
        }

        @Bean
        @ConditionalOnProperty(name = "send.async", havingValue = "false", matchIfMissing = true)
        Student sender() {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Overloaded.class)
    void overloadsThatCancelEachOther(ConditionAudit audit) {
        assertAdvises(audit, "Overloaded#sender", "2 bean methods named sender");
    }
}
