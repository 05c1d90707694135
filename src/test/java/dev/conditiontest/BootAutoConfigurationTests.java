package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.gson.Gson;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.support.Jvm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyConfig;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurationImportSelector;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.aop.AopAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionEvaluationReport;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.gson.GsonAutoConfiguration;
import org.springframework.boot.autoconfigure.http.HttpMessageConverters;
import org.springframework.boot.autoconfigure.http.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.autoconfigure.jackson.JacksonAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.assertj.AssertableWebApplicationContext;
import org.springframework.boot.test.context.runner.AbstractApplicationContextRunner;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.http.converter.json.GsonHttpMessageConverter;
import org.springframework.util.ClassUtils;

/** Boot's own auto-configurations as real input. */
class BootAutoConfigurationTests {

    @Nested
    @ConditionTest(AopAutoConfiguration.class)
    class Aop {

        private static final String ASPECTJ =
                "org.springframework.boot.autoconfigure.aop.AopAutoConfiguration.AspectJAutoProxyingConfiguration";
        private static final String PLAIN =
                "org.springframework.boot.autoconfigure.aop.AopAutoConfiguration.ClassProxyingConfiguration";

        @Test
        void withAspectJ(ConditionReport report) {
            assertThat(report).configuration(ASPECTJ).matched().hasOnlyActiveMembers("CglibAutoProxyConfiguration");
            assertThat(report).configuration(PLAIN).didNotMatch().because(ConditionalOnMissingClass.class);
        }

        @Test
        @WithClasspathExclusion(jars = "aspectjweaver")
        void withoutAspectJ(ConditionReport report, AssertableApplicationContext context) {
            assertThat(report)
                    .configuration(ASPECTJ)
                    .didNotMatch()
                    .because(ConditionalOnClass.class)
                    .and()
                    .configuration(PLAIN)
                    .matched();
            assertThat(context.getBean(ProxyConfig.class).isProxyTargetClass()).isTrue();
        }

        @Test
        @WithProperty("spring.aop.auto=false")
        void switchedOff(ConditionReport report) {
            assertThat(report)
                    .configuration(AopAutoConfiguration.class)
                    .didNotMatch()
                    .and()
                    .configuration(ASPECTJ)
                    .wasNotEvaluated();
        }

        @Test
        @WithProperty("spring.aop.proxyTargetClass=false")
        void withInterfaceProxies(ConditionReport report) {
            assertThat(report).configuration(ASPECTJ).hasOnlyActiveMembers("JdkDynamicAutoProxyConfiguration");
        }
    }

    @Nested
    @ConditionTest({GsonAutoConfiguration.class, HttpMessageConvertersAutoConfiguration.class})
    @WithAutoConfiguration(JacksonAutoConfiguration.class)
    class Json {

        static List<String> jsonConverters(ApplicationContext context) {
            return context.getBean(HttpMessageConverters.class).getConverters().stream()
                    .map(converter -> converter.getClass().getSimpleName())
                    .filter(name -> name.matches("(Gson|MappingJackson2)Http.*"))
                    .distinct()
                    .toList();
        }

        @Test
        void withBoth(AssertableApplicationContext context) {
            assertThat(context).hasSingleBean(Gson.class).doesNotHaveBean(GsonHttpMessageConverter.class);
            assertThat(jsonConverters(context)).containsExactly("MappingJackson2HttpMessageConverter");
        }

        @Test
        @WithClasspathExclusion(jarsOf = Gson.class)
        void withoutGson(ConditionReport report, AssertableApplicationContext context) {
            assertThat(report)
                    .configuration(GsonAutoConfiguration.class)
                    .didNotMatch()
                    .because(ConditionalOnClass.class)
                    .and()
                    .bean(Gson.class)
                    .isAbsent();
            assertThat(context).doesNotHaveBean(Gson.class).hasSingleBean(ObjectMapper.class);
        }

        @Test
        @WithClasspathExclusion(jars = "jackson-*.jar")
        void withoutJackson(AssertableApplicationContext context) {
            assertThat(jsonConverters(context)).containsExactly("GsonHttpMessageConverter");
        }

        @Test
        @WithClasspathExclusion(jars = {"jackson-*.jar", "gson"})
        void withNeither(AssertableApplicationContext context) {
            assertThat(jsonConverters(context)).isEmpty();
        }
    }

    /** Prints the beans of a real application. The test class's own auto-configurations are its only candidates. */
    @Import(RealApplication.Candidates.class)
    static class RealApplication {

        public static void main(String[] args) {
            try (ConfigurableApplicationContext context = new SpringApplicationBuilder(RealApplication.class)
                    .web(WebApplicationType.NONE)
                    .run()) {
                System.out.println("beans " + beansOf(context));
            }
        }

        static class Candidates extends AutoConfigurationImportSelector {
            @Override
            protected List<String> getCandidateConfigurations(
                    AnnotationMetadata metadata, AnnotationAttributes attributes) {
                return Stream.of(
                                "context.PropertyPlaceholder",
                                "context.ConfigurationProperties",
                                "aop.Aop",
                                "gson.Gson",
                                "jackson.Jackson",
                                "http.HttpMessageConverters")
                        .map(name -> "org.springframework.boot.autoconfigure." + name + "AutoConfiguration")
                        .toList();
            }

            @Override
            protected AnnotationAttributes getAttributes(AnnotationMetadata metadata) {
                return new AnnotationAttributes(Map.of("exclude", new String[0], "excludeName", new String[0]));
            }
        }

        /** In the order of their definition, without the application's own class and Spring's plumbing. */
        static List<String> beansOf(ApplicationContext context) {
            return Arrays.stream(context.getBeanDefinitionNames())
                    .filter(name -> !name.matches(
                            ".*(RealApplication|AutoConfigurationImports|AutoConfigurationPackages|internalCaching.*)"))
                    .map(name -> name + ":"
                            + ClassUtils.getUserClass(context.getType(name))
                                    .getName()
                                    .replaceFirst("\\$\\$Lambda.*", ""))
                    .toList();
        }
    }

    @Nested
    @ConditionTest({
        AopAutoConfiguration.class,
        GsonAutoConfiguration.class,
        JacksonAutoConfiguration.class,
        HttpMessageConvertersAutoConfiguration.class
    })
    class AgainstAJvmThatLacksTheJars {

        @Test
        @WithClasspathExclusion(jars = "gson")
        void gson(AssertableApplicationContext context) {
            compare(context, "gson-.*");
        }

        @Test
        @WithClasspathExclusion(jars = "jackson-*.jar")
        void jackson(AssertableApplicationContext context) {
            compare(context, "jackson-.*");
        }

        @Test
        @WithClasspathExclusion(jars = "aspectjweaver")
        void aspectJ(AssertableApplicationContext context) {
            compare(context, "aspectjweaver-.*");
        }

        private void compare(ApplicationContext context, String jars) {
            Jvm.Result real = Jvm.run(Jvm.classPathWithout(jars), RealApplication.class.getName());
            assertThat(real.output().lines()).contains("beans " + RealApplication.beansOf(context));
        }
    }

    @EnableAutoConfiguration
    static class Everything {}

    @Nested
    class RecordingChangesNoOutcome {

        @Test
        void inANonWebApplication() {
            compare(new ApplicationContextRunner());
        }

        @Test
        void inAServletApplication() {
            compare(new WebApplicationContextRunner());
        }

        @Test
        void inAReactiveApplication() {
            compare(new ReactiveWebApplicationContextRunner());
        }

        @Test
        @ConditionTest
        @WithConfiguration(Everything.class)
        @WithWebApplication
        void inOurOwnContext(AssertableWebApplicationContext context, ConditionReport report) {
            new WebApplicationContextRunner()
                    .withUserConfiguration(Everything.class)
                    .run(bare -> assertThat(bootsReport(context)).isEqualTo(bootsReport(bare)));
            assertThat(report.subjects().stream()
                            .mapToInt(subject -> subject.conditions().size())
                            .sum())
                    .isGreaterThan(300);
            assertThat(report)
                    .configuration("org.springframework.boot.autoconfigure.jooq.JooqAutoConfiguration")
                    .didNotMatch();
            assertThat(report.subjects())
                    .allSatisfy(subject -> assertThat(subject.outcome())
                            .as(subject.name())
                            .isIn(Outcome.MATCHED, Outcome.DID_NOT_MATCH, Outcome.NOT_EVALUATED));
            assertThat(report.subjects()).noneMatch(subject -> subject.reason().contains("without a condition"));
            assertThat(report.explain())
                    .containsPattern("ReactiveWebServerFactoryAutoConfiguration +did not match .*members skipped]")
                    .doesNotContain("#tomcatReactiveWebServerFactory");
        }

        private void compare(AbstractApplicationContextRunner<?, ?, ?> bare) {
            AbstractApplicationContextRunner<?, ?, ?> runner = bare.withUserConfiguration(Everything.class);
            List<List<String>> runs = new ArrayList<>();
            for (AbstractApplicationContextRunner<?, ?, ?> variant : List.<AbstractApplicationContextRunner<?, ?, ?>>of(
                    runner, runner.withInitializer(ConditionReport.recorder()))) {
                variant.run(context -> runs.add(Stream.concat(
                                Arrays.stream(context.getBeanDefinitionNames()),
                                bootsReport((ConfigurableApplicationContext) context).stream())
                        .toList()));
            }
            assertThat(runs.get(1)).isEqualTo(runs.get(0)).hasSizeGreaterThan(200);
        }

        private List<String> bootsReport(ConfigurableApplicationContext context) {
            return ConditionEvaluationReport.get(context.getBeanFactory())
                    .getConditionAndOutcomesBySource()
                    .entrySet()
                    .stream()
                    .flatMap(source -> source.getValue().stream().map(outcome -> source.getKey() + " " + outcome))
                    .toList();
        }
    }
}
