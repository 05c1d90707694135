package dev.conditiontest.internal.audit.checks.beans;

import static dev.conditiontest.support.Audits.assertAdvises;
import static dev.conditiontest.support.Audits.assertFinds;
import static dev.conditiontest.support.Audits.assertSilent;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithBean;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import example.school.School.Library;
import example.school.School.Staff;
import example.school.School.Student;
import example.school.School.Teacher;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.LazyInitializationExcludeFilter;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.env.Environment;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;

/** Beans that are created too early, and what applications do to a starter. */
class ApplicationHabitsTests {

    record Timing(Object teacher) implements BeanPostProcessor {}

    @AutoConfiguration
    static class Eager {
        @Bean
        static Timing timing(Student student) {
            return new Timing(student);
        }

        @Bean
        static Student student() {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Eager.class)
    void aPostProcessorInjectsABean(ConditionAudit audit) {
        assertAdvises(
                audit.kinds(Finding.Kind.PHASE), "Eager#timing", "has 'student' created before all post-processors");
    }

    static class Nosy implements ConfigurationCondition {
        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.REGISTER_BEAN;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return !context.getBeanFactory().getBeansOfType(Student.class).isEmpty();
        }
    }

    @AutoConfiguration
    @Conditional(Nosy.class)
    static class Asking {}

    @Test
    @ConditionTest(Asking.class)
    @WithBean(Student.class)
    void aConditionAsksForOne(ConditionAudit audit) {
        assertAdvises(audit, "$Nosy", "has 'student' created before");
    }

    @AutoConfiguration
    static class Filtering {
        Filtering(Environment environment) {}

        @Bean
        LazyInitializationExcludeFilter eager() {
            return LazyInitializationExcludeFilter.forBeanTypes(Student.class);
        }
    }

    @Test
    @ConditionTest(Filtering.class)
    void lazyInitialization(ConditionAudit audit) {
        assertFinds(
                audit,
                Finding.Kind.TOGGLE,
                "$Filtering",
                "spring.main.lazy-initialization=true",
                "make that method static");
    }

    @AutoConfiguration(after = Staff.class)
    static class Taught {
        @Bean
        String lesson(Teacher teacher) {
            return "";
        }
    }

    @Test
    @ConditionTest(Taught.class)
    @WithAutoConfiguration(Staff.class)
    void excludingTheProvider(ConditionAudit audit) {
        assertAdvises(audit, "Taught#lesson", "with School.Staff excluded", "spring.autoconfigure.exclude");
    }

    static class BySupplier implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            registry.registerBeanDefinition("library", new RootBeanDefinition(Library.class, Library::new));
        }
    }

    static class ByClass implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            registry.registerBeanDefinition("library", new RootBeanDefinition(Library.class));
        }
    }

    @AutoConfiguration
    @Import(BySupplier.class)
    static class Supplying {}

    @Test
    @ConditionTest(Supplying.class)
    @WithBean(Teacher.class)
    void aotProcessing(ConditionAudit audit) {
        assertAdvises(audit, "$Supplying", "cannot process the bean 'library'");
    }

    @AutoConfiguration(after = Staff.class)
    @Import(ByClass.class)
    static class Mended {
        Mended(Environment environment) {}

        @Bean
        static Timing timing(ObjectProvider<Teacher> teacher) {
            return new Timing(teacher);
        }

        @Bean
        static LazyInitializationExcludeFilter eager() {
            return LazyInitializationExcludeFilter.forBeanTypes(Student.class);
        }

        @Bean
        @ConditionalOnSingleCandidate(Teacher.class)
        String lesson(Teacher teacher) {
            return "";
        }
    }

    @Test
    @ConditionTest(Mended.class)
    @WithAutoConfiguration(Staff.class)
    void allMended(ConditionAudit audit) {
        assertThat(Audits.endings(audit)).containsEntry("processed ahead of time", "passed");
        assertSilent(audit);
    }
}
