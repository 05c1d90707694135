package dev.conditiontest.internal.spring.context;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithProperty;
import dev.conditiontest.WithResource;
import dev.conditiontest.support.JUnit;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.util.TestPropertyValues;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Profile;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.util.Assert;

/** The injected runner and context do what Boot's do, and what a test adds gives the annotation's verdict. */
@ConditionTest(RunnersTests.Pools.class)
class RunnersTests {

    public static class Pool implements AutoCloseable {
        boolean closed;

        @Override
        public void close() {
            closed = true;
        }
    }

    @AutoConfiguration
    static class Pools {
        @Bean
        @ConditionalOnMissingBean
        Pool pool() {
            return new Pool();
        }

        @Bean
        @Profile("db")
        @ConditionalOnProperty("pool.large")
        String large() {
            return "";
        }
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Gson.class)
    static class Guarded {}

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnProperty("late")
    static class Late {}

    record Needy(Thread thread) {}

    @Test
    void closingDestroysTheBeansAndKeepsTheReport(AssertableApplicationContext context) {
        Pool pool = context.getBean(Pool.class);
        context.close();
        assertThat(pool.closed).isTrue();
        assertThat(ConditionReport.of(context)).bean(Pool.class).isDefinedBy(Pools.class, "pool");
    }

    @Test
    void aPreparedContextCanBeRefreshedEitherWay(ApplicationContextRunner runner) {
        runner.prepare(context -> {
                    GenericApplicationContext source =
                            context.getSourceApplicationContext(GenericApplicationContext.class);
                    assertThat(source.isActive()).isFalse();
                    source.refreshForAotProcessing(new RuntimeHints());
                    assertThat(source.containsBeanDefinition("pool")).isTrue();
                })
                .prepare(context -> {
                    context.getSourceApplicationContext().refresh();
                    assertThat(context).hasBean("pool");
                });
    }

    @Test
    @WithBean(Pool.class)
    void theRunnersBeanWinsWhateverItsName(ApplicationContextRunner runner) {
        Pool mine = new Pool();
        runner.withBean("pool", Pool.class, () -> mine)
                .withBean(Pool.class.getName(), Pool.class, () -> mine)
                .run(context ->
                        assertThat(context.getBeansOfType(Pool.class).values()).containsExactly(mine, mine));
    }

    @Test
    @WithResource(
            name = "pool.yaml",
            content = "pool.large: false\n---\nspring.config.activate.on-profile: prod\npool.large: true")
    @WithProperty(
            files = "pool.yaml",
            value = {"spring.profiles.active=dev", "spring.profiles.group.prod=db"})
    void theRunnersProfileChoosesDocumentsAndGroups(ApplicationContextRunner runner) {
        runner.withPropertyValues("spring.profiles.active=prod").run(context -> {
            assertThat(context.getEnvironment().getActiveProfiles()).containsExactly("prod", "db");
            assertThat(context).hasBean("large");
        });
    }

    @Test
    @WithClasspathExclusion(jars = "gson")
    void aUserConfigurationKeepsItsClassCondition(ApplicationContextRunner runner) {
        runner.withUserConfiguration(Guarded.class)
                .run(context -> assertThat(ConditionReport.of(context))
                        .configuration(Guarded.class)
                        .didNotMatch());
    }

    @Test
    @WithConfiguration(Late.class)
    void anInitializerComesBeforeEveryCondition(ApplicationContextRunner runner) {
        runner.withInitializer(context -> TestPropertyValues.of("late=true").applyTo(context))
                .run(context -> assertThat(context).hasSingleBean(Late.class));
    }

    @Test
    void aParentALoaderAndTheOptionsApplyAndLeaveTheOriginalAlone(ApplicationContextRunner runner) {
        runner.run(parent -> runner.withParent(parent)
                .withClassLoader(new FilteredClassLoader(Gson.class))
                .withUserConfiguration(Guarded.class)
                .withAllowCircularReferences(true)
                .run(context -> {
                    assertThat(ConditionReport.of(context))
                            .beanMethod(Pools.class, "pool")
                            .didNotMatch();
                    assertThat(context).doesNotHaveBean(Guarded.class);
                    assertThat(context.getBeanFactory()).hasFieldOrPropertyWithValue("allowCircularReferences", true);
                }));
        runner.run(context -> assertThat(context.getParent()).isNull());
    }

    @ConditionTest(Pools.class)
    static class BothCase {
        static Pool fussy(Environment environment) {
            Assert.state(!environment.containsProperty("break"), "broken");
            return new Pool();
        }

        @Test
        @WithBean(factory = "fussy")
        void test(ConditionReport report, ApplicationContextRunner runner) {
            runner.withPropertyValues("break=true")
                    .run(context -> assertThat(ConditionReport.of(context)).hasFailed());
        }
    }

    @Test
    void aMistakeInTheRunnersRunAloneFailsTheTest() {
        assertThat(JUnit.failureOf(BothCase.class, "test")).hasMessageContaining("the bean 'fussy'", "cannot be built");
    }
}
