package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import example.school.School.Student;
import example.school.School.Teacher;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.context.annotation.ImportResource;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.core.type.AnnotationMetadata;

/** Presence is the bean factory's answer, and absence needs something that could have brought the bean. */
@ConditionTest(BeanAssertTests.Everything.class)
class BeanAssertTests {

    interface Bell {}

    static class BrassBell implements Bell {}

    static class SilverBell implements Bell {}

    static class Product {}

    static class RawProduct {}

    public static class Registered {}

    public static class Selected {}

    public static class FromXml {}

    @ConfigurationProperties("bell")
    record Tuning(int pitch) {}

    static class Factory implements FactoryBean<Product> {
        @Override
        public Product getObject() {
            return new Product();
        }

        @Override
        public Class<?> getObjectType() {
            return Product.class;
        }
    }

    static class RawFactory implements FactoryBean<Object> {
        @Override
        public Object getObject() {
            return new RawProduct();
        }

        @Override
        public Class<?> getObjectType() {
            return RawProduct.class;
        }
    }

    static class Registrar implements ImportBeanDefinitionRegistrar {
        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            registry.registerBeanDefinition("registered", new RootBeanDefinition(Registered.class));
        }
    }

    static class Selector implements ImportSelector {
        @Override
        public String[] selectImports(AnnotationMetadata metadata) {
            return new String[] {Selected.class.getName()};
        }
    }

    @AutoConfiguration
    @ConditionalOnProperty("on")
    @EnableConfigurationProperties(Tuning.class)
    @Import({Registrar.class, Selector.class})
    @ImportResource("classpath:files/beans.xml")
    static class Everything {
        @Bean
        Bell bell() {
            return new BrassBell();
        }

        @Bean
        Factory product() {
            return new Factory();
        }

        @Bean
        @Lazy
        RawFactory rawProduct() {
            return new RawFactory();
        }

        @Bean
        @Scope(value = "prototype", proxyMode = ScopedProxyMode.TARGET_CLASS)
        Student student() {
            return new Student();
        }

        @Bean
        String[] names() {
            return new String[0];
        }
    }

    @AutoConfiguration
    @ConditionalOnClass(Gson.class)
    static class Json {
        @Bean
        JsonObject document() {
            return new JsonObject();
        }
    }

    static Stream<Class<?>> brought() {
        return Stream.of(
                Bell.class,
                BrassBell.class,
                Product.class,
                Factory.class,
                RawProduct.class,
                Registered.class,
                Selected.class,
                FromXml.class,
                Tuning.class,
                Student.class,
                Object[].class);
    }

    @ParameterizedTest
    @MethodSource("brought")
    @WithProperty("on=true")
    void whatTheFactoryHasIsPresent(Class<?> type, ConditionReport report, AssertableApplicationContext context) {
        assertThat(report).bean(type).isPresent();
        assertThat(context.getBeanNamesForType(type)).isNotEmpty();
        assertThatThrownBy(() -> assertThat(report).bean(type).isAbsent())
                .hasMessageStartingWith("Expecting no bean of type");
    }

    @ParameterizedTest
    @MethodSource("brought")
    void whatWasKeptAwayIsAbsent(Class<?> type, ConditionReport report) {
        assertThat(report).bean(type).isAbsent();
        assertThatThrownBy(() -> assertThat(report).bean(type).isPresent()).hasMessageContaining("on is not set");
    }

    @ParameterizedTest
    @ValueSource(classes = {SilverBell.class, Thread.class, Runnable.class, Teacher.class})
    void anUnrelatedTypeIsRefused(Class<?> type, ConditionReport report) {
        assertThatThrownBy(() -> assertThat(report).bean(type).isAbsent()).hasMessageContaining("none to keep away");
    }

    @Test
    void aRegisteredSingletonIsPresent(ApplicationContextRunner runner) {
        runner.withInitializer(context -> context.getBeanFactory().registerSingleton("silver", new SilverBell()))
                .run(context ->
                        assertThat(ConditionReport.of(context)).bean(Bell.class).isPresent());
    }

    @Test
    @WithAutoConfiguration(Json.class)
    @WithClasspathExclusion(jars = "gson")
    void anExcludedClassStillHasItsSupertypes(ConditionReport report) {
        assertThat(report).bean(JsonElement.class).isAbsent();
    }
}
