package dev.conditiontest.internal.spring.runs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithResource;
import dev.conditiontest.report.Evaluation;
import dev.conditiontest.report.Phase;
import example.school.School.Broken;
import example.school.School.Enrolment;
import example.school.School.Staff;
import example.school.School.Student;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotationMetadata;

/** Whose call an evaluation was, and whether a class took effect. */
class SubjectTreeTests {

    interface Defaults {
        @Bean
        @ConditionalOnMissingBean
        default Student student() {
            return new Student();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @Import(Imported.class)
    static class Main implements Defaults {}

    @Configuration(proxyBeanMethods = false)
    static class Imported implements Defaults {}

    @Test
    @ConditionTest
    @WithConfiguration({Main.class, Imported.class})
    void anInheritedMethodHasAVerdictForEachClass(ConditionReport report) {
        assertThat(report).bean(Student.class).isDefinedBy(Imported.class, "student");
        assertThat(report)
                .beanMethod(Imported.class, "student")
                .matched()
                .and()
                .beanMethod(Main.class, "student")
                .didNotMatch();
    }

    @AutoConfiguration
    @ConditionalOnProperty("never")
    static class Registrar implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            registry.registerBeanDefinition("gate", new RootBeanDefinition(Student.class));
        }
    }

    @Test
    @ConditionTest(Registrar.class)
    void anAutoConfigurationThatIsARegistrarAlwaysRuns(ConditionReport report) {
        assertThat(report)
                .configuration(Registrar.class)
                .isActive()
                .and()
                .bean(Student.class)
                .isPresent();
    }

    @AutoConfiguration
    @ConditionalOnMissingBean(name = "gate")
    @Import(Registrar.class)
    static class Registering {}

    @Test
    @ConditionTest(Registering.class)
    void aClassesOwnBeanIsNoLateRival(ConditionReport report) {
        assertThat(report.explain()).contains("no bean named 'gate'").doesNotContain("defined later");
    }

    @AutoConfiguration
    @ConditionalOnBean(Runnable.class)
    @Import(Imported.class)
    static class First {}

    @AutoConfiguration
    @ConditionalOnProperty("never")
    @Import(Imported.class)
    static class Second {}

    @Test
    @ConditionTest({First.class, Second.class})
    void eachImportersConditionIsAReason(ConditionReport report) {
        assertThat(report)
                .configuration(Imported.class)
                .wasNotEvaluated()
                .because(ConditionalOnBean.class)
                .because(ConditionalOnProperty.class);
    }

    @AutoConfiguration
    static class Outer {
        @Configuration(proxyBeanMethods = false)
        @ConditionalOnBean(type = "no.Such")
        static class Inner {}
    }

    @Test
    @ConditionTest(Outer.class)
    @WithResource(
            name = "META-INF/spring-autoconfigure-metadata.properties",
            content = "dev.conditiontest.internal.spring.runs.SubjectTreeTests$Outer$Inner.ConditionalOnBean=no.Such")
    void aFiltersRefusalIsListedBesideSpringsOwnCall(ConditionReport report) {
        assertThat(report.evaluations())
                .extracting(Evaluation::phase)
                .containsExactly(Phase.IMPORT_FILTER, Phase.REGISTER_BEAN);
    }

    @Configuration(proxyBeanMethods = false, enforceUniqueMethods = false)
    static class Overloads {
        @Bean
        @ConditionalOnProperty("never")
        Student student(Environment environment) {
            return new Student();
        }

        @Bean
        Student student() {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Overloads.class)
    void anOverloadThatSaysNoTakesTheOthersWithIt(ConditionReport report) {
        assertThat(report.explain()).contains("another method of that name did not match");
    }

    @Test
    @ConditionTest({Enrolment.class, Broken.class, Staff.class})
    @WithProperty("spring.autoconfigure.exclude=example.school.School$Staff")
    void aFailedRunStillKnowsWhatWasExcluded(ConditionReport report) {
        assertThat(report).hasFailed().configuration(Staff.class).withMessageContaining("it was excluded");
    }
}
