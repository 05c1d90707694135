package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.Gson;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Jvm;
import example.school.School.Staff;
import example.school.School.Student;
import example.school.School.Teacher;
import java.lang.reflect.Field;
import java.util.HashMap;
import java.util.Map;
import java.util.TimeZone;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.gson.GsonAutoConfiguration;
import org.springframework.boot.autoconfigure.web.reactive.WebFluxAutoConfiguration;
import org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration;
import org.springframework.boot.env.EnvironmentPostProcessor;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.assertj.AssertableReactiveWebApplicationContext;
import org.springframework.boot.test.context.assertj.AssertableWebApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.mock.web.MockServletContext;
import org.springframework.web.context.WebApplicationContext;

/** A real {@code SpringApplication} around the test's context. The consumer project "classpath" compares the beans. */
@ConditionTest(WithApplicationTests.Starter.class)
class WithApplicationTests {

    private static final String FACTORIES = "META-INF/spring.factories";
    private static final String DEFAULTS =
            "org.springframework.boot.env.EnvironmentPostProcessor=dev.conditiontest.WithApplicationTests$Defaults";

    @AutoConfiguration(after = GsonAutoConfiguration.class)
    static class Starter {
        @Bean
        @ConditionalOnBean(Gson.class)
        String json() {
            return "";
        }

        @Bean
        @ConditionalOnProperty("janitor.enabled")
        Student janitor() {
            return new Student();
        }

        @Bean
        @Profile("broken")
        ApplicationRunner broken() {
            return arguments -> {
                throw new IllegalStateException("the runner fell");
            };
        }

        @Bean
        @Profile("needy")
        Object needy(Gson gson) {
            return gson;
        }
    }

    static class Defaults implements EnvironmentPostProcessor {
        @Override
        public void postProcessEnvironment(ConfigurableEnvironment environment, SpringApplication application) {
            environment
                    .getPropertySources()
                    .addLast(new MapPropertySource("defaults", Map.of("janitor.enabled", new Gson().toJson(true))));
        }
    }

    @Nested
    @WithApplication
    class Whole {

        @Test
        @WithResource(name = FACTORIES, content = DEFAULTS)
        void everythingOnTheClassPathTakesPartAndIsRecorded(
                ConditionReport report, AssertableWebApplicationContext context) {
            assertThat(report)
                    .configuration(Starter.class)
                    .hasOnlyActiveMembers("json", "janitor")
                    .and()
                    .configuration(WebMvcAutoConfiguration.class)
                    .matched();
            assertThat(report).beanMethod(Starter.class, "broken").didNotMatch().because(Profile.class);
            assertThat(context).hasSingleBean(LoggingSystem.class).doesNotHaveBean(Banner.class);
            assertThat(context.getServletContext()).isInstanceOf(MockServletContext.class);
        }

        @Test
        @WithResource(
                name = "application.properties",
                content = "a=application\nb=application\nc=application\nd=application")
        @WithResource(name = "application-dev.properties", content = "a=profile\nb=profile\nc=profile")
        @WithResource(name = "own.properties", content = "a=file\nb=file")
        @WithProperty(value = "a=pair", files = "own.properties")
        @WithProfile("dev")
        void theTestsPropertiesWinOverTheApplicationsFiles(AssertableApplicationContext context) {
            assertThat(context.getEnvironment().resolvePlaceholders("${a} ${b} ${c} ${d}"))
                    .isEqualTo("pair file profile application");
        }

        @Test
        @WithClasspathExclusion(dependencies = "spring-boot-starter-web")
        void theWebTypeIsDeducedAfterTheExclusion(AssertableReactiveWebApplicationContext context) {
            assertThat(context).hasSingleBean(WebFluxAutoConfiguration.class);
        }

        @Test
        @WithResource(name = "application.properties", content = "spring.main.web-application-type=none")
        void orSetByAProperty(AssertableApplicationContext context, ApplicationContextRunner runner) {
            assertThat(context.getSourceApplicationContext()).isNotInstanceOf(WebApplicationContext.class);
            runner.withPropertyValues("spring.main.web-application-type=servlet")
                    .run(other -> assertThat(other).hasSingleBean(WebMvcAutoConfiguration.class));
        }

        @Test
        @WithWebApplication(WebApplicationType.NONE)
        @WithBean(Gson.class)
        @WithProperty("spring.main.web-application-type=servlet")
        void aRunnerCanRunOrPrepareIt(ApplicationContextRunner runner) {
            runner.withUserConfiguration(Staff.class)
                    .run(context -> {
                        assertThat(ConditionReport.of(context))
                                .beanMethod(GsonAutoConfiguration.class, "gson")
                                .didNotMatch();
                        assertThat(context).hasSingleBean(Teacher.class).doesNotHaveBean(WebMvcAutoConfiguration.class);
                    })
                    .prepare(context -> {
                        assertThat(context.getSourceApplicationContext().isActive())
                                .isFalse();
                        context.getSourceApplicationContext().refresh();
                        assertThat(context).hasBean("json");
                    });
        }

        @Test
        @WithProfile("broken")
        void aRunnerThatThrowsIsAFailedStart(ConditionReport report) {
            assertThat(report).failure().hasStackTraceContaining("the runner fell");
        }

        @Test
        @WithResource(name = FACTORIES, content = DEFAULTS)
        @WithClasspathExclusion(dependencies = "gson")
        void soIsACrashBeforeThereIsAContext(ConditionReport report) {
            assertThat(report)
                    .hasFailedForMissingClass(Gson.class.getName())
                    .configuration(Starter.class)
                    .wasNotEvaluated();
            assertThat(report.explain()).contains("$Defaults needs it", "ClassUtils.isPresent");
        }
    }

    @Test
    @WithResource(name = FACTORIES, content = DEFAULTS)
    void withoutItAFailureNamesWhatAnApplicationWouldHaveHad(ConditionReport report, ApplicationContextRunner runner) {
        String gson = "GsonAutoConfiguration, which this test does not list. Add"
                + " @WithAutoConfiguration(GsonAutoConfiguration.class), or @WithApplication.";
        assertThatThrownBy(() ->
                        assertThat(report).beanMethod(Starter.class, "json").matched())
                .hasMessageContaining(gson);
        assertThatThrownBy(() -> assertThat(report).bean(Gson.class).isPresent())
                .hasMessageContaining(gson);
        assertThatThrownBy(() -> assertThat(report).bean(Student.class).isPresent())
                .hasMessageContaining("$Defaults in META-INF/spring.factories, which only a SpringApplication runs. Add"
                        + " @WithApplication.");
        runner.withPropertyValues("spring.profiles.active=needy")
                .run(context ->
                        assertThat(ConditionReport.of(context).explain()).contains(gson));
    }

    @Test
    @WithResource(name = "application.yaml", content = "janitor.enabled: true")
    void orTheFileThatItWouldHaveRead(ConditionReport report) {
        assertThatThrownBy(() -> assertThat(report).bean(Student.class).isPresent())
                .hasMessageContaining("from application.yaml, which this test does not read");
    }

    @ConditionTest(Starter.class)
    @WithApplication
    @WithProperty({
        "spring.main.banner-mode=console",
        "spring.main.register-shutdown-hook=true",
        "logging.level.root=debug"
    })
    static class ParallelCase {
        @RepeatedTest(12)
        void whole(ConditionReport report) {
            assertThat(report).beanMethod(Starter.class, "json").matched();
        }

        @RepeatedTest(4)
        @WithProfile("broken")
        void failing(ConditionReport report) {
            assertThat(report).hasFailed();
        }

        @Test
        void mistaken(AssertableReactiveWebApplicationContext context) {
            assertThat(context).hasNotFailed();
        }
    }

    static class Main {
        public static void main(String[] args) throws Exception {
            TimeZone.getDefault();
            Map<Object, Object> properties = new HashMap<>(System.getProperties());
            Field hooks = Class.forName("java.lang.ApplicationShutdownHooks").getDeclaredField("hooks");
            hooks.setAccessible(true);
            EngineExecutionResults results = JUnit.run(JUnit.PARALLEL, ParallelCase.class);
            assertThat(JUnit.messages(results.allEvents().failed()).values())
                    .singleElement()
                    .asString()
                    .contains("the web type REACTIVE, but the application's is SERVLET");
            assertThat(System.getProperties()).isEqualTo(properties);
            // That one is the JDK's own.
            assertThat(((Map<?, ?>) hooks.get(null)).keySet())
                    .allMatch(hook -> ((Thread) hook).getName().equals("Logging-Cleaner"));
            assertThat(Thread.getAllStackTraces().keySet())
                    .extracting(Thread::getName)
                    .allMatch(name -> name.matches(TrustTests.JVM_THREADS));
            assertThat(org.slf4j.LoggerFactory.getLogger("any").isErrorEnabled())
                    .isFalse();
            System.out.print("clean");
        }
    }

    @Test
    void itRunsInParallelPrintsNothingAndLeavesNothingBehind() {
        assertThat(Jvm.run(
                                Jvm.classPathWithout(""),
                                "--add-opens=java.base/java.lang=ALL-UNNAMED",
                                Main.class.getName())
                        .output())
                .isEqualTo("clean");
    }
}
