package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import example.school.School;
import example.school.School.Enrolment;
import example.school.School.Staff;
import example.school.School.Student;
import example.school.School.Teacher;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.mockito.Mockito;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AliasFor;

/** How annotations add up, and how the context resembles an application's. */
@ConditionTest(Enrolment.class)
@WithProperty({"school.enabled=true", "level=outer", "outer=yes"})
class ScenarioTests {

    static String property(ApplicationContext context, String key) {
        return context.getEnvironment().getProperty(key);
    }

    @WithProperty({"level=interface", "interface=yes"})
    interface Contract {}

    @WithProperty({"level=base", "base=yes"})
    abstract static class Base {}

    @Retention(RetentionPolicy.RUNTIME)
    @WithProperty("composed=yes")
    @WithProperty("level=composed")
    @WithBean(Teacher.class)
    @interface Staffed {

        @AliasFor(annotation = WithBean.class)
        String name() default "";
    }

    @Nested
    @WithProperty("level=nested")
    class Inheritance extends Base implements Contract {

        @Test
        void everyLevelAddsAndTheNearestWins(AssertableApplicationContext context) {
            assertThat(Stream.of("outer", "base", "interface", "level").map(key -> property(context, key)))
                    .containsExactly("yes", "yes", "yes", "nested");
        }

        @Test
        @WithProperty("level=method")
        @Staffed(name = "head")
        void aComposedAnnotationIsFartherThanItsNeighbours(AssertableApplicationContext context) {
            assertThat(property(context, "level")).isEqualTo("method");
            assertThat(property(context, "composed")).isEqualTo("yes");
            assertThat(context).getBeanNames(Teacher.class).containsExactly("head");
        }
    }

    @Nested
    class Properties {

        @Test
        @WithProperty({" a = 1 ", "b:2", "c=x=y:z", "d=", "e=Grüße ☃", "url:http://host/?q=1"})
        @WithProperty("""
            f=6
            # a comment
            g: 7
            """)
        void ordinarySpellingsWork(AssertableApplicationContext context) {
            assertThat(Stream.of("a", "b", "c", "d", "e", "url", "f", "g").map(key -> property(context, key)))
                    .containsExactly("1", "2", "x=y:z", "", "Grüße ☃", "http://host/?q=1", "6", "7");
        }

        @Test
        @WithProperty({"school.headTeacher=Ada", "pause=5m"})
        @WithConfiguration(Timetable.class)
        void namesAreRelaxedAndValuesConverted(AssertableApplicationContext context) {
            assertThat(property(context, "school.head-teacher")).isEqualTo("Ada");
            assertThat(context.getBean(Timetable.class).pause()).isEqualTo(Duration.ofMinutes(5));
        }

        @Test
        @WithConfiguration(Timetable.class)
        void anUnresolvedPlaceholderFailsAsInAnApplication(AssertableApplicationContext context) {
            assertThat(context).getFailure().rootCause().hasMessageContaining("Could not resolve placeholder 'pause'");
        }

        @Test
        @WithProperty(files = {"files/school.properties", "classpath:files/school.yaml"})
        void theLastFileWins(AssertableApplicationContext context) {
            assertThat(property(context, "school.motto")).isEqualTo("from yaml");
            assertThat(property(context, "school.head-teacher")).isEqualTo("Ünal");
        }

        @Test
        @WithProfile("night")
        @WithProperty(files = "files/school.yaml")
        void aDocumentCanDependOnAProfile(AssertableApplicationContext context) {
            assertThat(property(context, "school.motto")).isEqualTo("by night");
        }

        @Test
        @WithResource(name = "near.properties", content = "level=file\nmotto=file")
        @WithProperty(files = "near.properties", value = "motto=pair")
        void aNearerFileWinsOverFartherPairsButNotOverItsOwn(AssertableApplicationContext context) {
            assertThat(property(context, "level")).isEqualTo("file");
            assertThat(property(context, "motto")).isEqualTo("pair");
        }

        @Test
        @WithProperty(files = "files/school.yaml")
        @WithEnvironmentVariable({"SCHOOL_MOTTO=from variable", "LEVEL=variable"})
        void variablesRankBetweenPairsAndFiles(AssertableApplicationContext context) {
            assertThat(property(context, "school.motto")).isEqualTo("from variable");
            assertThat(property(context, "level")).isEqualTo("outer");
            assertThat(System.getenv("SCHOOL_MOTTO")).isNull();
        }

        @Test
        @WithProfile("day")
        @WithProperty({"spring.profiles.active=term", "spring.profiles.group.term=exams"})
        void profilesAddUpAndGroupsExpand(AssertableApplicationContext context) {
            assertThat(context.getEnvironment().getActiveProfiles()).containsExactlyInAnyOrder("day", "term", "exams");
        }

        @Test
        @WithProperty("spring.autoconfigure.exclude=example.school.School$Enrolment,"
                + "org.springframework.boot.autoconfigure.aop.AopAutoConfiguration")
        void autoConfigurationsCanBeExcluded(ConditionReport report) {
            assertThat(report)
                    .configuration(Enrolment.class)
                    .wasNotEvaluated()
                    .withMessageContaining("spring.autoconfigure.exclude");
        }
    }

    record Timetable(@Value("${pause}") Duration pause) {}

    static List<String> subjects() {
        return List.of("maths");
    }

    static Teacher tutor(List<String> subjects) {
        return () -> "tutor of " + subjects;
    }

    @Nested
    class Beans {

        @Test
        @WithBean(Teacher.class)
        @WithBean(Student.class)
        @WithBean(value = School.Library.class, mock = true)
        void interfacesAreMockedAndClassesBuilt(AssertableApplicationContext context) {
            assertThat(Stream.of("teacher", "student", "library")
                            .map(name -> Mockito.mockingDetails(context.getBean(name))
                                    .isMock()))
                    .containsExactly(true, false, true);
        }

        @Test
        @WithBean(value = List.class, factory = "subjects")
        @WithBean(factory = "tutor")
        void aFactoryKeepsItsGenericTypeAndIsInjected(AssertableApplicationContext context) {
            assertThat(context.getBeanNamesForType(ResolvableType.forClassWithGenerics(List.class, String.class)))
                    .containsExactly("subjects");
            assertThat(context.getBeanNamesForType(ResolvableType.forClassWithGenerics(List.class, Integer.class)))
                    .isEmpty();
            assertThat(context.getBean(Teacher.class).name()).isEqualTo("tutor of [maths]");
        }

        @Test
        @WithBean(Teacher.class)
        @WithBean(value = Teacher.class, primary = true)
        void twoUnnamedBeansAreTwoBeans(AssertableApplicationContext context) {
            assertThat(context.getBean(Teacher.class))
                    .isSameAs(context.getBean("teacher2"))
                    .isNotSameAs(context.getBean("teacher"));
        }

        @Nested
        @WithBean(value = Student.class, name = "pupil")
        class Replaced {

            @Test
            @WithBean(value = Teacher.class, name = "pupil")
            void theNearestBeanOfANameWins(AssertableApplicationContext context) {
                assertThat(context).getBean("pupil").isInstanceOf(Teacher.class);
            }
        }
    }

    @AutoConfiguration(before = Enrolment.class)
    static class Agency {

        @Bean
        Teacher substitute() {
            return () -> "substitute";
        }
    }

    @AutoConfiguration(after = Enrolment.class)
    @ConditionalOnBean(Student.class)
    static class Alumni {}

    @ImportAutoConfiguration({Alumni.class, Agency.class})
    static class Slice {}

    @Nested
    class Runner {

        @Test
        void whatATestAddsWins(ApplicationContextRunner runner) {
            runner.withPropertyValues("school.enabled=false")
                    .run(context -> assertThat(ConditionReport.of(context))
                            .configuration(Enrolment.class)
                            .didNotMatch());
            runner.run(context -> assertThat(ConditionReport.of(context))
                    .configuration(Enrolment.class)
                    .matched());
        }

        @Test
        void aConverterThatOneContextAddsIsGoneInTheNext(ApplicationContextRunner runner) {
            runner.run(context -> context.getEnvironment()
                    .getConversionService()
                    .addConverter(Thread.class, Student.class, thread -> new Student()));
            for (int run = 0; run < 10; run++) {
                runner.run(context -> assertThat(
                                context.getEnvironment().getConversionService().canConvert(Thread.class, Student.class))
                        .isFalse());
            }
        }

        @Test
        @WithEnvironmentVariable("SPRING_AUTOCONFIGURE_EXCLUDE_0=example.school.School$Enrolment")
        void exclusionsMayBeAnIndexedList(ConditionReport report) {
            assertThat(report).configuration(Enrolment.class).wasNotEvaluated();
        }

        @Test
        @WithConfiguration(Slice.class)
        void whatAUserConfigurationImportsIsSortedWithTheOthers(ConditionReport report) {
            assertThat(report).hasConfigurationsInOrder(Agency.class, Enrolment.class, Alumni.class);
        }

        @Test
        void addedAutoConfigurationsAreSortedWithTheOthers(ApplicationContextRunner runner) {
            runner.withConfiguration(AutoConfigurations.of(Alumni.class, Agency.class))
                    .run(context -> assertThat(ConditionReport.of(context))
                            .hasConfigurationsInOrder(Agency.class, Enrolment.class, Alumni.class));
        }

        @Test
        @WithAutoConfiguration(names = "example.school.School.Staff")
        @WithEarlyAutoConfiguration(Staff.class)
        void anAutoConfigurationCanBePulledForward(ConditionReport report) {
            assertThat(report)
                    .hasConfigurationsInOrder(Staff.class, Enrolment.class)
                    .beanMethod(Enrolment.class, "student")
                    .matched();
            assertThat(report.roots()).hasSize(2);
        }
    }

    @Nested
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @WithBean(value = Teacher.class, inParent = true)
    class Lifetime {

        private final List<ConfigurableApplicationContext> contexts = new ArrayList<>();

        @BeforeEach
        void remember(AssertableApplicationContext context) {
            contexts.add(context.getSourceApplicationContext());
        }

        @RepeatedTest(2)
        void oneTestHasOneRun(AssertableApplicationContext context, ConditionReport report) {
            assertThat(context.getSourceApplicationContext()).isSameAs(contexts.get(contexts.size() - 1));
            assertThat(report.evaluations())
                    .isEqualTo(ConditionReport.of(context).evaluations())
                    .isNotEmpty();
        }

        @AfterEach
        void isStillOpen(AssertableApplicationContext context) {
            assertThat(context.isActive()).isTrue();
        }

        @AfterAll
        void eachWasFreshAndIsClosedWithItsParent() {
            assertThat(contexts)
                    .doesNotHaveDuplicates()
                    .noneMatch(ConfigurableApplicationContext::isActive)
                    .noneMatch(context -> ((ConfigurableApplicationContext) context.getParent()).isActive());
        }
    }
}
