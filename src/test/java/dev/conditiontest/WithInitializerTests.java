package dev.conditiontest;

import static dev.conditiontest.support.Audits.assertFinds;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Mistakes;
import dev.conditiontest.support.Mistakes.Says;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.annotation.Order;
import org.springframework.core.env.Environment;
import org.springframework.web.context.support.GenericWebApplicationContext;

@ConditionTest(WithInitializerTests.Lamp.class)
@WithInitializer(WithInitializerTests.SwitchOn.class)
class WithInitializerTests {

    static class SwitchOn implements ApplicationContextInitializer<ConfigurableApplicationContext> {
        @Override
        public void initialize(ConfigurableApplicationContext context) {
            append(context, getClass().getSimpleName());
        }

        static void append(ConfigurableApplicationContext context, String name) {
            TestPropertyValues.of("lamp=" + context.getEnvironment().getProperty("lamp", "") + name)
                    .applyTo(context);
        }
    }

    @Order(1)
    static class Early extends SwitchOn {}

    static class Near extends SwitchOn {}

    @AutoConfiguration
    @ConditionalOnProperty("lamp")
    static class Lamp {
        @Bean
        String light(Environment environment) {
            return environment.getProperty("lamp");
        }
    }

    @Nested
    @WithInitializer({Near.class, Early.class, SwitchOn.class})
    class Inner {
        @Test
        void orderComesBeforePlaceAndTheRunnersComeLast(ApplicationContextRunner runner) {
            runner.withInitializer(context -> SwitchOn.append(context, "Runner"))
                    .run(context -> assertThat(context.getBean("light")).isEqualTo("EarlySwitchOnNearRunner"));
        }

        @Test
        @WithApplication
        @WithClasspathExclusion(jars = "gson")
        void wholeApplicationUnderAnExclusionHasTheSameOrder(AssertableApplicationContext context) {
            assertThat(context.getBean("light")).isEqualTo("EarlySwitchOnNear");
        }
    }

    @AutoConfiguration
    @ConditionalOnProperty(name = "lamp", havingValue = "SwitchOn")
    static class Unguarded {
        @Bean
        @ConditionalOnClass(com.google.gson.Gson.class)
        com.google.gson.Gson gson() {
            return new com.google.gson.Gson();
        }

        @Bean
        @ConditionalOnMissingBean
        Integer other() {
            return 1;
        }
    }

    @Test
    @ConditionTest(Unguarded.class)
    void everyTrialRunsThem(ConditionAudit audit) {
        assertFinds(
                audit.kinds(Finding.Kind.MISSING_DEPENDENCY),
                Finding.Kind.MISSING_DEPENDENCY,
                "$Unguarded",
                "com.google.gson.Gson");
    }

    @ConditionTest(Lamp.class)
    static class Wrong {
        class NotStatic extends SwitchOn {}

        static class ForWeb implements ApplicationContextInitializer<GenericWebApplicationContext> {
            @Override
            public void initialize(GenericWebApplicationContext context) {}
        }

        @Test
        @WithInitializer({})
        @Says("it names no initializer")
        void empty() {}

        @Test
        @WithInitializer(NotStatic.class)
        @Says("NotStatic cannot be created … static if it is nested")
        void inner() {}

        @Test
        @WithInitializer(ForWeb.class)
        @Says("initializes a GenericWebApplicationContext … @WithWebApplication")
        void otherContext(ConditionReport report) {}

        @Test
        @WithInitializer(Near.class)
        @WithClasspathExclusion(SwitchOn.class)
        @WithApplication
        @Says("Near cannot be created … SwitchOn")
        void excluded(ConditionReport report) {}
    }

    @TestFactory
    Stream<DynamicTest> mistakes() {
        return Mistakes.of(Wrong.class);
    }
}
