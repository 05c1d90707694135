package dev.conditiontest.internal.spring.recording;

import static dev.conditiontest.support.Failures.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithProperty;
import dev.conditiontest.report.Evaluation;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import dev.conditiontest.report.Subject;
import example.school.School.Library;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.jooq.JooqAutoConfiguration;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportSelector;
import org.springframework.context.annotation.Profile;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.annotation.AliasFor;
import org.springframework.core.env.PropertySource;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;

/** What the report holds beyond Boot's own, and what it makes of it. */
class RecordingTests {

    static class Counting implements Condition {
        static final AtomicInteger CALLS = new AtomicInteger();

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            CALLS.incrementAndGet();
            assertThat(context.getClassLoader())
                    .isSameAs(Counting.class.getClassLoader())
                    .isSameAs(context.getBeanFactory().getBeanClassLoader());
            return true;
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ConditionalOnProperty
    @interface ConditionalOnFeature {
        @AliasFor(annotation = ConditionalOnProperty.class, attribute = "name")
        String value();
    }

    @AutoConfiguration
    @Conditional(Counting.class)
    static class Counted {
        @Bean
        @Conditional(Counting.class)
        @ConditionalOnFeature("feature.x")
        String feature() {
            return "";
        }
    }

    @Test
    @ConditionTest(Counted.class)
    void eachEvaluationIsRecordedOnceAndInOrder(ApplicationContextRunner runner) {
        Counting.CALLS.set(0);
        runner.run(context -> {
            ConditionReport report = ConditionReport.of(context);
            assertThat(report.evaluations())
                    .extracting(Evaluation::annotation, Evaluation::phase, Evaluation::outcome)
                    .containsExactly(
                            tuple("@Conditional(Counting.class)", Phase.PARSE_CONFIGURATION, Outcome.MATCHED),
                            tuple("@Conditional(Counting.class)", Phase.REGISTER_BEAN, Outcome.MATCHED),
                            tuple("@ConditionalOnFeature(\"feature.x\")", Phase.REGISTER_BEAN, Outcome.DID_NOT_MATCH));
            assertThat(Counting.CALLS).hasValue(2);
            assertThat(report)
                    .beanMethod(Counted.class, "feature")
                    .didNotMatch()
                    .because(ConditionalOnFeature.class)
                    .because(ConditionalOnProperty.class);
            assertThat(report.subjects().get(1).conditions().get(1).message())
                    .isEqualTo("an earlier condition said no");
            assertThat(context.getEnvironment().getPropertySources().stream().map(PropertySource::getName))
                    .noneMatch(name -> name.contains("Spy"));
        });
    }

    interface WithDefault {
        @Bean
        @ConditionalOnMissingBean
        default Library fromInterface() {
            return new Library();
        }
    }

    static class Parent {
        @Bean
        @Profile("never")
        String inherited() {
            return "";
        }
    }

    @Profile("!never")
    static class Imported {}

    @Profile("never")
    static class Selected {}

    static class Selector implements ImportSelector {
        @Override
        public String[] selectImports(AnnotationMetadata metadata) {
            return new String[] {Selected.class.getName()};
        }
    }

    @AutoConfiguration
    @Import({Imported.class, Selector.class})
    @ComponentScan("example.scanned")
    static class Everywhere extends Parent implements WithDefault {}

    @AutoConfiguration(after = Everywhere.class)
    static class Second implements WithDefault {}

    @Configuration
    @Profile("never")
    static class Direct {}

    @Test
    @ConditionTest({Everywhere.class, Second.class, JooqAutoConfiguration.class})
    @WithConfiguration(Direct.class)
    void everyPlaceThatSpringEvaluatesIn(ConditionReport report) {
        assertThat(report).configuration(Direct.class).didNotMatch().because(Profile.class);
        assertThat(report)
                .configuration(Imported.class)
                .matched()
                .and()
                .configuration(Selected.class)
                .didNotMatch();
        assertThat(report).configuration("example.scanned.NightPorter").didNotMatch();
        assertThat(report)
                .beanMethod(Everywhere.class, "inherited")
                .didNotMatch()
                .and()
                .beanMethod(Parent.class, "inherited")
                .didNotMatch();
        assertThat(report)
                .beanMethod(Everywhere.class, "fromInterface")
                .matched()
                .and()
                .beanMethod(Second.class, "fromInterface")
                .didNotMatch();
        assertThat(report)
                .configuration(JooqAutoConfiguration.class)
                .didNotMatch()
                .because(ConditionalOnClass.class)
                .withMessageContaining("org.jooq.DSLContext");
        assertThat(report.evaluations().get(0).phase()).isEqualTo(Phase.IMPORT_FILTER);
        assertThat(report.roots())
                .filteredOn(root -> root.className().equals(Everywhere.class.getName()))
                .flatExtracting(Subject::members)
                .extracting(Subject::name)
                .contains("RecordingTests.Selected", "NightPorter");
    }

    @AutoConfiguration
    @ConditionalOnBean(Thread.class)
    @Import(Imported.class)
    static class SkippedLate {
        @Configuration
        @Profile("!never")
        static class Inner {}
    }

    @Test
    @ConditionTest(SkippedLate.class)
    void whatMatchedWhileParsingIsStillSkippedWithItsParent(ConditionReport report) {
        assertThat(report)
                .configuration(SkippedLate.Inner.class)
                .wasNotEvaluated()
                .withMessageContaining("its enclosing class")
                .because(ConditionalOnBean.class);
        assertThat(report).configuration(Imported.class).wasNotEvaluated().withMessageContaining("its importing class");
        assertThat(report.explain()).isEqualTo("""
            The context started. 3 conditions: 2 matched, 1 did not match.

              RecordingTests.SkippedLate              did not match   @ConditionalOnBean: no bean of type Thread \
            [2 members skipped]\
            """);
    }

    static class Throwing implements Condition {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            throw new IllegalArgumentException(
                    "cannot use " + context.getEnvironment().getProperty("db.password"));
        }
    }

    @AutoConfiguration
    static class Throws {
        @Bean
        @Conditional(Throwing.class)
        String first() {
            return "";
        }

        @Bean
        @Profile("never")
        String second() {
            return "";
        }
    }

    @Test
    @ConditionTest(Throws.class)
    @WithProperty("db.password=hunter22")
    void aConditionThatThrowsIsNamed(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).hasStarted()))
                .contains("RecordingTests.Throwing, the condition of @Conditional(Throwing.class) on"
                        + " RecordingTests.Throws#first, threw IllegalArgumentException: cannot use ******");
        assertThat(failure(() -> assertThat(report)
                        .hasFailed()
                        .beanMethod(Throws.class, "first")
                        .didNotMatch()))
                .contains("one of its conditions threw");
        assertThat(report)
                .hasFailed()
                .beanMethod(Throws.class, "second")
                .wasNotEvaluated()
                .withMessageContaining("start-up failed first");
        assertThat(report.explain()).doesNotContain("hunter22");
    }

    static class Unready {
        static final int NUMBER = Integer.parseInt("none");
    }

    @AutoConfiguration
    static class Initializing {
        @Bean
        Integer number() {
            return Unready.NUMBER;
        }
    }

    @RepeatedTest(2)
    @ConditionTest(Initializing.class)
    void aClassThatFailedToInitializeIsNotCalledMissing(ConditionReport report) {
        assertThat(report.explain()).contains("NumberFormatException").doesNotContain("class path");
    }

    @Configuration
    @Conditional(OwnCondition.class)
    static class OwnCondition implements Condition, PriorityOrdered {
        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return metadata instanceof AnnotationMetadata;
        }

        @Override
        public int getOrder() {
            return LOWEST_PRECEDENCE;
        }

        @Bean
        @ConditionalOnClass(name = "no.Such")
        @Conditional(OwnCondition.class)
        String ordered() {
            return "";
        }
    }

    @Test
    @ConditionTest(OwnCondition.class)
    void aClassCanBeItsOwnConditionAndKeepsItsPriority(ConditionReport report, AssertableApplicationContext context) {
        assertThat(context).hasSingleBean(OwnCondition.class);
        assertThat(report)
                .beanMethod(OwnCondition.class, "ordered")
                .didNotMatch()
                .because(OwnCondition.class);
    }
}
