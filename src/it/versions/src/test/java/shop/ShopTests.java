package shop;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.SubjectAssert;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.WithInitializer;
import dev.conditiontest.WithJavaVersion;
import dev.conditiontest.WithJndi;
import dev.conditiontest.WithProfile;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithResource;
import dev.conditiontest.WithWebApplication;
import dev.conditiontest.report.Evaluation;
import dev.conditiontest.report.Phase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mockito.ArgumentCaptor;
import org.mockito.Captor;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.mockito.junit.jupiter.MockitoExtension;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.condition.ConditionalOnJava;
import org.springframework.boot.autoconfigure.condition.ConditionalOnJndi;
import org.springframework.boot.autoconfigure.condition.ConditionalOnResource;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.assertj.AssertableReactiveWebApplicationContext;
import org.springframework.boot.test.context.assertj.AssertableWebApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Profile;
import shop.ShopAutoConfiguration.Till;

@ConditionTest
class ShopTests {

    private static SubjectAssert method(ConditionReport report, String name) {
        return assertThat(report).beanMethod(ShopAutoConfiguration.class, name);
    }

    @Test
    void recording(ConditionReport report) {
        assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("boot.version"));
        method(report, "banner").didNotMatch().because(Profile.class);
        method(report, "till").matched().withMessageContaining("no bean of type Till");
        assertThat(report.evaluations())
                .filteredOn(evaluation -> evaluation.subject().endsWith("Json"))
                .extracting(Evaluation::phase)
                .containsExactly(Phase.PARSE_CONFIGURATION, Phase.REGISTER_BEAN);
    }

    @Test
    @WithProperty(files = "shop.yaml")
    @WithBean(value = Till.class, inParent = true)
    @WithJavaVersion(17)
    void filesAndBeans(ConditionReport report) {
        method(report, "door").didNotMatch().withMessageContaining("shop.open = \"false\" (classpath:shop.yaml");
        method(report, "till").didNotMatch().withMessageContaining("@WithBean on ShopTests#filesAndBeans");
        method(report, "platform").didNotMatch().because(ConditionalOnJava.class);
    }

    @Test
    @WithJavaVersion(21)
    @WithResource(name = "prices.txt")
    @WithJndi("shop")
    @WithProfile("sale")
    void platform(ConditionReport report) {
        method(report, "platform").matched();
        method(report, "banner").matched();
    }

    @Test
    @WithJavaVersion(21)
    void withoutTheResource(ConditionReport report) {
        method(report, "platform").didNotMatch().because(ConditionalOnResource.class);
    }

    @Test
    @WithJavaVersion(21)
    @WithResource(name = "prices.txt")
    void withoutJndi(ConditionReport report) {
        method(report, "platform").didNotMatch().because(ConditionalOnJndi.class);
    }

    @Test
    @WithWebApplication
    void servlet(AssertableWebApplicationContext context, WebApplicationContextRunner runner) {
        assertThat(context).hasBean("servlet").doesNotHaveBean("reactive");
        runner.run(other -> method(ConditionReport.of(other), "servlet").matched());
    }

    @Test
    @WithWebApplication(WebApplicationType.REACTIVE)
    @WithClasspathExclusion(jars = "spring-webmvc")
    void reactive(AssertableReactiveWebApplicationContext context, ReactiveWebApplicationContextRunner runner) {
        assertThat(context).hasBean("reactive").doesNotHaveBean("servlet");
        runner.run(other -> method(ConditionReport.of(other), "reactive").matched());
    }

    @Test
    void aHandBuiltRunner() {
        new ApplicationContextRunner()
                .withInitializer(ConditionReport.recorder())
                .withUserConfiguration(ShopAutoConfiguration.class)
                .run(context -> method(ConditionReport.of(context), "banner").didNotMatch());
    }

    static class Closing implements ApplicationContextInitializer<ConfigurableApplicationContext> {
        @Override
        public void initialize(ConfigurableApplicationContext context) {
            TestPropertyValues.of("shop.open=false").applyTo(context);
        }
    }

    @Nested
    @WithApplication
    @WithClasspathExclusion(dependencies = "gson")
    class Whole {

        final Till own = () -> 2;

        Map<String, String> sale() {
            return Map.of("spring.profiles.active", "sale");
        }

        @Test
        @WithWebApplication(war = false)
        @WithProperty(factory = "sale")
        @WithBean(field = "own")
        void anApplicationWithWhatTheTestHolds(AssertableWebApplicationContext context) {
            assertThat(context).hasBean("banner").hasBean("servlet").doesNotHaveBean(Gson.class);
            assertThat(context.getBean(Till.class)).isSameAs(own);
            assertThat(context.getServletContext()).isNotNull();
        }

        @Test
        @WithInitializer(Closing.class)
        void anInitializer(ConditionReport report) {
            method(report, "door").didNotMatch();
        }
    }

    enum Size {
        SMALL
    }

    @Nested
    @ExtendWith(MockitoExtension.class)
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @WithClasspathExclusion(jarsOf = Gson.class)
    class WithoutGson {

        private final Function<Gson, String> unused = gson -> gson.toJson(1);
        private int setUps;

        @Mock
        Till till;

        @Captor
        ArgumentCaptor<Size> sizes;

        @BeforeAll
        void setUp() {
            setUps++;
        }

        @ParameterizedTest
        @EnumSource
        void junitWorks(Size size, @TempDir Path directory, ApplicationContextRunner runner) {
            Mockito.when(till.total()).thenReturn(2);
            runner.withBean(Till.class, () -> till).run(context -> {
                assertThat(context).doesNotHaveBean(Gson.class);
                assertThat(context.getBean(Till.class).total()).isEqualTo(2);
            });
            assertThat(List.of(size, setUps, Files.isDirectory(directory), sizes.getAllValues()))
                    .containsExactly(Size.SMALL, 1, true, List.of());
        }

        @Test
        void scansDoNotSeeTheJar(AssertableApplicationContext context) throws IOException {
            assertThat(context.getResources("classpath*:co*/google/gson/Gson.class"))
                    .isEmpty();
            assertThat(context.getResources("classpath*:or*/slf4j/Logger.class"))
                    .hasSize(1);
        }
    }
}
