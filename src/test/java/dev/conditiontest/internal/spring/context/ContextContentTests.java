package dev.conditiontest.internal.spring.context;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithEarlyAutoConfiguration;
import dev.conditiontest.WithProfile;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithResource;
import dev.conditiontest.support.Jvm;
import example.school.School.Teacher;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionOverrideException;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureOrder;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnSingleCandidate;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Profile;
import org.springframework.context.annotation.PropertySource;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.core.Ordered;
import org.springframework.core.type.AnnotationMetadata;

/** A test's own beans, classes and profiles act as an application's do. */
@ConditionTest(ContextContentTests.Starter.class)
class ContextContentTests {

    public static class Client {
        public void setPort(int port) {}
    }

    static class Mine extends Client {}

    @Scope(value = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
    static class Visitor {}

    @Profile("dev")
    static class DevOnly {}

    static class Registrar implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            registry.registerBeanDefinition(
                    "registered",
                    BeanDefinitionBuilder.rootBeanDefinition(Client.class)
                            .addPropertyValue("port", "${other.port}")
                            .getBeanDefinition());
        }
    }

    @AutoConfiguration
    static class Starter {
        @Bean
        @ConfigurationProperties("client")
        Client client() {
            return new Client();
        }

        @Bean
        @ConditionalOnSingleCandidate(Teacher.class)
        String taught() {
            return "";
        }
    }

    @Import(Registrar.class)
    static class Registering {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnProperty("outer")
    static class Outer {
        @Configuration(proxyBeanMethods = false)
        static class Inner {}
    }

    @PropertySource("classpath:late.properties")
    @Configuration(proxyBeanMethods = false)
    static class LateProfiles {}

    @AutoConfiguration
    @AutoConfigureOrder(Ordered.HIGHEST_PRECEDENCE)
    static class Eager {}

    @Primary
    static Teacher head() {
        return () -> "head";
    }

    @Scope("prototype")
    static Teacher guest() {
        return () -> "guest";
    }

    @Profile("dev")
    static Teacher trainee() {
        return () -> "trainee";
    }

    @Test
    @WithBean(factory = "head")
    @WithBean(factory = "guest")
    @WithBean(factory = "trainee")
    @WithBean(Visitor.class)
    @WithBean(DevOnly.class)
    void aBeansOwnAnnotationsCount(AssertableApplicationContext context) {
        assertThat(context).hasBean("taught").doesNotHaveBean("trainee").doesNotHaveBean(DevOnly.class);
        assertThat(List.of("guest", "scopedTarget.visitor")).allMatch(context::isPrototype);
    }

    @Test
    @WithBean(value = Mine.class, name = "client")
    void aStartersBeanOfTheSameNameClashesOrWins(ApplicationContextRunner runner) {
        runner.run(context -> assertThat(context).getFailure().isInstanceOf(BeanDefinitionOverrideException.class));
        runner.withPropertyValues("spring.main.allow-bean-definition-overriding=true")
                .run(context -> assertThat(context.getBean("client")).isExactlyInstanceOf(Client.class));
    }

    @Test
    @WithProperty("client.port=abc")
    void configurationPropertiesAreBound(AssertableApplicationContext context) {
        assertThat(context).getFailure().hasStackTraceContaining("client.port");
    }

    @Test
    @WithConfiguration(Registering.class)
    void placeholdersInDefinitionsAreResolved(ApplicationContextRunner runner) {
        runner.run(context -> assertThat(context).getFailure().hasMessageContaining("other.port"));
        runner.withPropertyValues("other.port=1")
                .run(context -> assertThat(context).hasBean("registered"));
    }

    @Test
    @WithConfiguration(Outer.class)
    void aScanFindsANestedConfigurationByItself(AssertableApplicationContext context) {
        assertThat(context).hasSingleBean(Outer.Inner.class).doesNotHaveBean(Outer.class);
    }

    @Test
    @WithResource(name = "late.properties", content = "spring.profiles.active=dev")
    @WithConfiguration(LateProfiles.class)
    void aPropertySourceComesTooLateToChooseAProfile(AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getActiveProfiles()).isEmpty();
    }

    @Test
    @WithProperty(files = "files/school.yaml", value = "spring.config.location=optional:classpath:/other/")
    void aConfigLocationDoesNotDisplaceTheNamedFiles(AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getProperty("school.motto")).isEqualTo("from yaml");
    }

    @Test
    @WithAutoConfiguration(Eager.class)
    @WithEarlyAutoConfiguration(Starter.class)
    void anEarlyAutoConfigurationOvertakesTheHighestPrecedence(ConditionReport report) {
        assertThat(report).hasConfigurationsInOrder(Starter.class, Eager.class);
    }

    @ConditionTest(Starter.class)
    static class MachineCase {
        @Test
        void inherits(AssertableApplicationContext context) {
            assertThat(context.getEnvironment().getActiveProfiles()).containsExactly("machine");
        }

        @Test
        @WithProfile("dev")
        void chooses(AssertableApplicationContext context) {
            assertThat(context.getEnvironment().getActiveProfiles()).containsExactly("dev");
        }

        @Test
        @WithProfile("dev")
        @WithProperty(files = "files/school.properties")
        void choosesBesideAFile(AssertableApplicationContext context) {
            chooses(context);
        }
    }

    @Test
    void theMachinesProfilesCountOnlyIfTheTestChoosesNone() {
        String[] console = Jvm.console("-c", MachineCase.class.getName());
        assertThat(Jvm.finish(Jvm.start(Map.of("SPRING_PROFILES_ACTIVE", "machine"), Jvm.classPathWithout(""), console))
                        .output())
                .contains(" 3 tests successful");
        assertThat(Jvm.finish(Jvm.start(
                                Map.of("JAVA_TOOL_OPTIONS", "-Dspring.profiles.active=machine"),
                                Jvm.classPathWithout(""),
                                console))
                        .output())
                .contains(" 3 tests successful");
    }
}
