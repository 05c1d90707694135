package dev.conditiontest;

import static dev.conditiontest.AssertionTests.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import dev.conditiontest.report.Evaluation;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import dev.conditiontest.report.Subject;
import example.school.School.Enrolment;
import example.school.School.Library;
import example.school.School.Staff;
import example.school.School.Student;
import example.school.School.Teacher;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.autoconfigure.jooq.JooqAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.test.context.FilteredClassLoader;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.ConfigurationCondition;
import org.springframework.context.annotation.ConfigurationCondition.ConfigurationPhase;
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

    @AutoConfiguration
    static class Shared {
        @Bean
        @ConditionalOnProperty("a")
        @ConditionalOnProperty("b")
        @ConditionalOnBooleanProperty("c")
        String properties() {
            return "";
        }

        @Bean
        @ConditionalOnClass(String.class)
        @ConditionalOnMissingClass("java.lang.Thread")
        String classes() {
            return "";
        }

        @Bean
        @ConditionalOnBean(Teacher.class)
        @ConditionalOnMissingBean(Library.class)
        String beans() {
            return "";
        }
    }

    @Test
    @ConditionTest(Shared.class)
    @WithProperty({"a=1", "c=true"})
    @WithBean(Teacher.class)
    @WithBean(Library.class)
    void annotationsThatShareAConditionGetTheirOwnVerdicts(ConditionReport report) {
        assertThat(report.subjects().stream()
                        .flatMap(subject -> subject.conditions().stream())
                        .map(condition -> condition.annotation() + " " + condition.outcome()))
                .containsExactly(
                        "@ConditionalOnProperty(\"a\") MATCHED",
                        "@ConditionalOnProperty(\"b\") DID_NOT_MATCH",
                        "@ConditionalOnBooleanProperty(\"c\") MATCHED",
                        "@ConditionalOnClass(String.class) MATCHED",
                        "@ConditionalOnMissingClass(\"java.lang.Thread\") DID_NOT_MATCH",
                        "@ConditionalOnBean(Teacher.class) MATCHED",
                        "@ConditionalOnMissingBean(Library.class) DID_NOT_MATCH");
        assertThat(report)
                .beanMethod(Shared.class, "beans")
                .withMessageContaining("found 'library' (@WithBean on"
                        + " RecordingTests#annotationsThatShareAConditionGetTheirOwnVerdicts)");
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

    static class Reading extends SpringBootCondition {
        @Override
        public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
            Binder binder = Binder.get(context.getEnvironment());
            return ConditionOutcome.noMatch("saw "
                    + Stream.of("db.api-key", "db.url", "school.motto")
                            .map(key -> binder.bind(key, String.class).get())
                            .toList());
        }
    }

    @AutoConfiguration
    static class Secretive {
        @Bean
        @Conditional(Reading.class)
        String reads() {
            return "";
        }

        @Bean
        @ConditionalOnProperty(prefix = "db", name = "token", havingValue = "expected-token")
        String compares() {
            return "";
        }
    }

    @Test
    @ConditionTest(Secretive.class)
    @WithProperty(
            value = {"db.url=jdbc:mysql://root:p@ss99@localhost/db?password=qs-secret&ssl=true", "db.token=t0k"},
            files = "files/school.yaml")
    @WithEnvironmentVariable("DB_APIKEY=k-123456")
    void propertiesHaveTheirOriginAndSecretsAreMasked(ConditionReport report) {
        assertThat(report)
                .beanMethod(Secretive.class, "reads")
                .withMessageContaining(
                        "db.api-key = \"******\" (@WithEnvironmentVariable on",
                        "jdbc:mysql://******@localhost/db?password=******&ssl=true",
                        "school.motto = \"from yaml\" (classpath:files/school.yaml, @WithProperty on");
        assertThat(report.explain()
                        + report.evaluations()
                        + report.subjects().stream().map(Subject::conditions).toList())
                .doesNotContain("k-123456", "ss99", "qs-secret", "t0k", "expected-token");
    }

    static class Parsing implements ConfigurationCondition {
        @Override
        public ConfigurationPhase getConfigurationPhase() {
            return ConfigurationPhase.PARSE_CONFIGURATION;
        }

        @Override
        public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
            return false;
        }
    }

    @AutoConfiguration
    static class Surprises {
        @Bean
        @Conditional(Parsing.class)
        String unguarded() {
            return "";
        }

        @Bean
        @ConditionalOnBean(Library.class)
        Student early() {
            return new Student();
        }

        @Bean
        @ConditionalOnMissingBean
        Teacher fallback() {
            return () -> "";
        }

        @Bean
        Library late() {
            return new Library();
        }

        @Bean
        @ConditionalOnProperty("school.canteen.enabled")
        String canteen() {
            return "";
        }
    }

    @Test
    @ConditionTest(Surprises.class)
    @WithProperty({"school.canteen.enable=true", "unrelated=1"})
    void diagnoses(ConditionReport report) {
        assertThat(failure(() -> assertThat(report)
                        .beanMethod(Surprises.class, "unguarded")
                        .isActive()
                        .matched()))
                .contains(
                        "it was defined although one of its conditions never ran", "its phase is PARSE_CONFIGURATION");
        assertThat(report.explain())
                .contains("declare #late before #early")
                .contains("Nothing read school.canteen.enable (@WithProperty on RecordingTests#diagnoses). Did you mean"
                        + " school.canteen.enabled?")
                .doesNotContain("unrelated", "A Teacher bean was defined later");
    }

    @AutoConfiguration(after = Staff.class)
    static class Duplicate {
        @Bean
        Teacher teacher() {
            return () -> "duplicate";
        }
    }

    @Test
    @ConditionTest({Staff.class, Duplicate.class})
    @WithProperty("spring.main.allow-bean-definition-overriding=true")
    void aReplacedDefinitionDidNotMatchInEffect(ConditionReport report) {
        assertThat(failure(() -> assertThat(report)
                        .beanMethod(Staff.class, "teacher")
                        .isInactive()
                        .matched()))
                .contains("it was overridden (bean 'teacher' (RecordingTests.Duplicate#teacher) took its place)");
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

    @Nested
    class ExistingTests {

        private final ApplicationContextRunner runner = new ApplicationContextRunner()
                .withUserConfiguration(Direct.class, Imported.class)
                .withConfiguration(AutoConfigurations.of(Enrolment.class, Everywhere.class));

        @Test
        void bootsReportIsUsedAndItsGapsAreAdmitted() {
            runner.run(context -> {
                ConditionReport report = ConditionReport.of(context);
                assertThat(report)
                        .configuration(Enrolment.class)
                        .didNotMatch()
                        .because(ConditionalOnProperty.class)
                        .withMessageContaining("school.enabled");
                assertThat(report)
                        .beanMethod(Enrolment.class, "student")
                        .wasNotEvaluated()
                        .and()
                        .beanMethod(Everywhere.class, "fromInterface")
                        .matched();
                assertThat(failure(() -> assertThat(report)
                                .beanMethod(Everywhere.class, "inherited")
                                .isInactive()
                                .didNotMatch()))
                        .contains("its outcome was not recorded", "ConditionReport.recorder()");
                assertThat(failure(() -> assertThat(report)
                                .configuration(Imported.class)
                                .isActive()
                                .matched()))
                        .contains("its outcome was not recorded");
                assertThat(failure(() -> assertThat(report).configuration(Direct.class)))
                        .contains("without the full recording");
                assertThat(report.isFullyRecorded()).isFalse();
                assertThatThrownBy(report::evaluations).hasMessageContaining("not recorded");
            });
        }

        @Test
        void oneLineGivesTheFullRecording() {
            runner.withInitializer(ConditionReport.recorder())
                    .withClassLoader(new FilteredClassLoader("no.such"))
                    .run(context -> assertThat(ConditionReport.of(context))
                            .configuration(Direct.class)
                            .didNotMatch()
                            .and()
                            .beanMethod(Everywhere.class, "inherited")
                            .didNotMatch()
                            .because(Profile.class)
                            .and()
                            .configuration("example.scanned.NightPorter")
                            .didNotMatch());
        }

        @Test
        void aFailedRunKeepsItsRecordingAndLendsItToNoOther() {
            ApplicationContextRunner failing = new ApplicationContextRunner().withUserConfiguration(Throws.class);
            failing.withInitializer(ConditionReport.recorder())
                    .run(context -> assertThat(ConditionReport.of(context))
                            .hasFailed()
                            .beanMethod(Throws.class, "first")
                            .because(Throwing.class));
            failing.withInitializer(ConditionReport.recorder()).run(context -> {});
            failing.run(context ->
                    assertThat(ConditionReport.of(context).subjects()).isEmpty());
        }

        @Test
        void aRealApplicationHasAReport() {
            try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Enrolment.class)
                    .web(WebApplicationType.NONE)
                    .properties("school.enabled=true", "logging.level.root=off")
                    .run()) {
                assertThat(ConditionReport.of(context))
                        .beanMethod(Enrolment.class, "student")
                        .didNotMatch()
                        .because(ConditionalOnBean.class);
            }
        }
    }
}
