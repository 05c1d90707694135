package dev.conditiontest;

import static dev.conditiontest.support.Failures.failure;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Subject;
import example.school.School.Broken;
import example.school.School.Enrolment;
import example.school.School.Library;
import example.school.School.Staff;
import example.school.School.Student;
import example.school.School.Teacher;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Profile;

/** Each assertion passing, and failing with its message. */
@ConditionTest({Enrolment.class, Staff.class})
@WithProperty("school.enabled=true")
class AssertionTests {

    @Test
    void matchedShowsTheBranchAndTheLaterBean(ConditionReport report) {
        assertThat(report).hasStarted().configuration(Enrolment.class).matched().because(ConditionalOnProperty.class);
        assertThat(failure(() -> assertThat(report)
                        .beanMethod(Enrolment.class, "student")
                        .matched()))
                .isEqualTo("""
                    Expecting bean method School.Enrolment#student to match, but it did not:

                      School.Enrolment                        matched
                        @ConditionalOnProperty                matched   school.enabled = "true" (@WithProperty on AssertionTests)
                        #student                              did not match
                          @ConditionalOnBean                  did not match   no bean of type Teacher
                          @ConditionalOnMissingBean           not evaluated

                    A Teacher bean was defined later, by School.Staff#teacher.
                    Bean conditions see only earlier definitions: declare @AutoConfiguration(after = School.Staff.class).\
                    """);
    }

    @Test
    void notMatchingAndNotBeingEvaluatedAreDifferent(ConditionReport report) {
        assertThat(report)
                .configuration(Enrolment.Books.class)
                .didNotMatch()
                .isInactive()
                .and()
                .beanMethod(Enrolment.Books.class, "library")
                .wasNotEvaluated()
                .because(ConditionalOnProperty.class)
                .isInactive();
        assertThat(failure(() -> assertThat(report)
                        .beanMethod(Enrolment.Books.class, "library")
                        .didNotMatch()))
                .isEqualTo("""
                    Expecting bean method School.Enrolment.Books#library not to match, but it was not evaluated \
                    (its class School.Enrolment.Books did not match):

                      School.Enrolment                        matched
                        @ConditionalOnProperty                matched   school.enabled = "true" (@WithProperty on AssertionTests)
                        Books                                 did not match
                          @ConditionalOnProperty              did not match   school.library is not set, wanted "open"
                          #library                            not evaluated   its class School.Enrolment.Books did not match\
                    """);
        assertThat(failure(() ->
                        assertThat(report).configuration(Enrolment.Books.class).wasNotEvaluated()))
                .startsWith(
                        "Expecting configuration School.Enrolment.Books not to be evaluated, but it did not match:");
        assertThat(failure(() -> assertThat(report).configuration(Staff.class).didNotMatch()))
                .startsWith("Expecting configuration School.Staff not to match, but it matched:");
        assertThat(failure(() -> assertThat(report)
                        .beanMethod(Enrolment.Books.class, "library")
                        .matched()))
                .contains("to match, but it was not evaluated");
    }

    @Test
    void theEffectAlone(ConditionReport report) {
        assertThat(report).beanMethod("example.school.School.Staff", "teacher").isActive();
        assertThat(failure(() -> assertThat(report).configuration(Staff.class).isInactive()))
                .startsWith("Expecting configuration School.Staff not to be active, but it is:");
        assertThat(failure(() -> assertThat(report)
                        .configuration("example.school.School$Enrolment$Books")
                        .isActive()))
                .startsWith("Expecting configuration School.Enrolment.Books to be active, but it did not match:");
    }

    @Test
    void becauseNamesOnlyADecidingCondition(ConditionReport report) throws Exception {
        assertThat(report)
                .beanMethod(Enrolment.class, "student")
                .because(ConditionalOnBean.class)
                .because(Class.forName("org.springframework.boot.autoconfigure.condition.OnBeanCondition"));
        assertThat(failure(() -> assertThat(report)
                        .beanMethod(Enrolment.class, "student")
                        .didNotMatch()
                        .because(ConditionalOnMissingBean.class)))
                .startsWith("Expecting bean method School.Enrolment#student to be decided by @ConditionalOnMissingBean,"
                        + " but it was decided by @ConditionalOnBean:");
        assertThat(failure(() -> assertThat(report).configuration(Staff.class).because(Profile.class)))
                .contains("but no recorded condition decided it");
    }

    @Test
    void messagesComeFromTheDecidingConditions(ConditionReport report) {
        assertThat(report)
                .configuration(Enrolment.Books.class)
                .withMessageContaining("did not find property", "school.library is not set");
        assertThat(failure(() -> assertThat(report)
                        .configuration(Enrolment.Books.class)
                        .withMessageContaining("school.library", "school.enabled", "100%s")))
                .startsWith("Expecting configuration School.Enrolment.Books to have a reason that contains"
                        + " \"school.enabled\" and \"100%s\", but its reasons are")
                .contains("did not find property 'school.library'");
        assertThat(failure(() -> assertThat(report).configuration(Staff.class).withMessageContaining("x")))
                .contains("but it has none");
        assertThatThrownBy(() -> assertThat(report).configuration(Staff.class).withMessageContaining())
                .hasMessageContaining("at least one text");
        assertThatThrownBy(() -> assertThat(report).configuration(Staff.class).withMessageContaining(""))
                .hasMessageContaining("none that is empty");
    }

    @Test
    void aMisspeltOrUnrelatedSubjectFails(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).configuration("example.school.School.Staf")))
                .isEqualTo("Expecting example.school.School.Staf to be part of the run, but it is not. Did you mean"
                        + " example.school.School$Staff?");
        assertThat(failure(() -> assertThat(report).beanMethod(String.class, "student")))
                .isEqualTo("Expecting java.lang.String to be part of the run, but it is not. The run began with"
                        + " School.Enrolment, School.Staff.");
        assertThat(failure(() -> assertThat(report).beanMethod(Enrolment.class, "studnet")))
                .isEqualTo(
                        "Expecting School.Enrolment to have a bean method named studnet, but it has only student. Did"
                                + " you mean student?");
        assertThat(failure(() -> assertThat(report).beanMethod(Enrolment.class, "library")))
                .endsWith("Did you mean School.Enrolment.Books#library?");
    }

    @Test
    @WithAutoConfiguration(Broken.class)
    void aFailedContextFailsEverythingUnlessItWasExpected(ConditionReport report) {
        assertThat(report).hasFailed().configuration(Enrolment.Books.class).didNotMatch();
        List<ThrowingCallable> assertions = List.of(
                () -> assertThat(report).hasStarted(),
                () -> assertThat(report).configuration(Enrolment.Books.class).didNotMatch(),
                () -> assertThat(report).beanMethod(Staff.class, "teacher"),
                () -> assertThat(report).bean(Student.class).isAbsent(),
                () -> assertThat(report).hasConfigurationsInOrder(Enrolment.class, Staff.class),
                () -> assertThat(report).differsOnlyIn(report));
        assertions.forEach(assertion -> assertThatThrownBy(assertion)
                .hasMessage("""
                    Expecting the context to start, but it failed:

                      IllegalStateException: the boiler is out
                      while creating bean 'broken' (School.Broken#broken)\
                    """)
                .cause()
                .isSameAs(report.failure().orElseThrow()));
        assertThatThrownBy(() -> assertThat(report)
                        .hasFailed()
                        .configuration(Staff.class)
                        .didNotMatch())
                .cause()
                .isSameAs(report.failure().orElseThrow());
    }

    @Test
    void hasFailedFailsOnAStartedContext(ConditionReport report) {
        assertThat(failure(() -> assertThat(report).hasFailed()))
                .isEqualTo("Expecting the context to fail to start, but it started.");
    }

    @Test
    void byBean(ConditionReport report) {
        assertThat(report)
                .bean(Teacher.class)
                .isPresent()
                .isDefinedBy(Staff.class, "teacher")
                .and()
                .bean(Library.class)
                .isAbsent();
        assertThat(failure(() -> assertThat(report).bean(Student.class).isPresent()))
                .startsWith("Expecting a bean of type Student, but there is none. These can define one:")
                .contains("#student", "no bean of type Teacher", "defined later");
        assertThat(failure(() -> assertThat(report).bean(Teacher.class).isAbsent()))
                .startsWith("Expecting no bean of type Teacher, but found 'teacher' (School.Staff#teacher).");
        assertThat(failure(() -> assertThat(report).bean(Thread.class).isAbsent()))
                .endsWith("there was none to keep away. No class or bean method of the run has that type.");
        assertThat(failure(() -> assertThat(report).bean(Teacher.class).isDefinedBy(Staff.class, "tutor")))
                .startsWith("Expecting one bean of type Teacher, defined by School.Staff#tutor, but found 'teacher'");
        assertThat(failure(() -> assertThat(report).bean(Teacher.class).isDefinedBy(Enrolment.class, "teacher")))
                .contains("defined by School.Enrolment#teacher, but found");
        assertThat(failure(() -> assertThat(report).bean(Student.class).isDefinedBy(Enrolment.class, "student")))
                .contains("but there is none.");
    }

    @AutoConfiguration
    static class Annex {
        @Bean
        @Profile("never")
        ArrayList<String> shelves() {
            return new ArrayList<>();
        }
    }

    @Test
    @WithAutoConfiguration(Annex.class)
    void aMethodThatReturnsASubtypeIsACandidate(ConditionReport report) {
        assertThat(report).bean(AbstractList.class).isAbsent();
        assertThat(failure(() -> assertThat(report).bean(AbstractList.class).isPresent()))
                .contains("#shelves")
                .doesNotContain("#student");
    }

    @Test
    void whatMatchedFurtherUpDidNotDecideThatSomethingWasSkipped(ConditionReport report) {
        assertThat(failure(() -> assertThat(report)
                        .beanMethod(Enrolment.Books.class, "library")
                        .wasNotEvaluated()
                        .withMessageContaining("school.enabled")))
                .contains("to have a reason that contains \"school.enabled\"");
    }

    @Test
    @WithAutoConfiguration(Broken.class)
    void aFailedContextIsCollectedOnceForEachSoftChain(ConditionReport report) {
        ConditionSoftAssertions softly = new ConditionSoftAssertions();
        softly.assertThat(report).configuration("no.Such").matched();
        softly.assertThat(report).bean(Teacher.class).isAbsent();
        softly.assertThat(report).hasConfigurationsInOrder(Staff.class, Enrolment.class);
        assertThat(softly.errorsCollected())
                .hasSize(3)
                .allSatisfy(error -> assertThat(error).hasMessageContaining("the boiler is out"));
    }

    @Test
    void order(ConditionReport report) {
        assertThat(report).hasConfigurationsInOrder(Enrolment.class, Staff.class);
        assertThat(failure(() -> assertThat(report).hasConfigurationsInOrder(Staff.class, Enrolment.class)))
                .isEqualTo("""
                    Expecting the configurations in the order
                      School.Staff, School.Enrolment
                    but they were in the order
                      School.Enrolment, School.Staff\
                    """);
        assertThat(failure(() -> assertThat(report).hasConfigurationsInOrder(Enrolment.Books.class, Staff.class)))
                .contains("Books to be active");
        assertThatThrownBy(() -> assertThat(report).hasConfigurationsInOrder(Staff.class))
                .hasMessage("An order needs at least two classes");
    }

    @Test
    @WithProperty("school.library=open")
    void activeMembers(ConditionReport report) {
        assertThat(report).configuration(Enrolment.class).hasOnlyActiveMembers("Books");
        assertThat(failure(() ->
                        assertThat(report).configuration(Enrolment.class).hasOnlyActiveMembers("Book", "student")))
                .startsWith(
                        "Expecting configuration School.Enrolment to have exactly the members [Book, student] active,"
                                + " but they are [Books]. It has no member Book. Did you mean Books?")
                .contains("no bean of type Teacher")
                .doesNotContain("no member student");
        assertThat(failure(
                        () -> assertThat(report).configuration(Enrolment.class).hasOnlyActiveMembers()))
                .contains("school.library")
                .doesNotContain("#student");
        assertThat(failure(() ->
                        assertThat(report).beanMethod(Staff.class, "teacher").hasOnlyActiveMembers()))
                .contains("only a class has members");
    }

    @Test
    void differences(ConditionReport before, ApplicationContextRunner runner) {
        assertThat(before).differsOnlyIn(before);
        assertThat(failure(() -> assertThat(before).differsOnlyIn(before, "X")))
                .endsWith("in exactly [X], but they are all the same.");
        runner.withPropertyValues("school.library=open").run(context -> {
            ConditionReport after = ConditionReport.of(context);
            assertThat(after).differsOnlyIn(before, "School.Enrolment.Books", "School.Enrolment.Books#library");
            assertThat(before.differencesFrom(after))
                    .hasSize(2)
                    .first()
                    .asString()
                    .contains("matched -> did not match (@ConditionalOnProperty: school.library is not set");
            assertThat(failure(() -> assertThat(after).differsOnlyIn(before))).isEqualTo("""
                Expecting the outcomes to differ from the earlier report in nothing, but they differ in:

                  School.Enrolment.Books: did not match -> matched
                  School.Enrolment.Books#library: not evaluated -> matched\
                """);
        });
    }

    @Test
    void descriptionsAndOverridingMessagesCarryOn(ConditionReport report) {
        assertThat(failure(() -> assertThat(report)
                        .as("term %d", 1)
                        .configuration(Staff.class)
                        .didNotMatch()))
                .startsWith("[term 1] Expecting configuration");
        assertThat(failure(() -> assertThat(report)
                        .configuration(Staff.class)
                        .as("staff")
                        .didNotMatch()))
                .startsWith("[staff] Expecting configuration");
        assertThat(failure(
                        () -> assertThat(report).as("beans").bean(Student.class).isPresent()))
                .startsWith("[beans] Expecting a bean");
        assertThat(failure(() -> assertThat(report)
                        .withFailMessage("mine")
                        .configuration(Staff.class)
                        .didNotMatch()))
                .isEqualTo("mine");
        assertThat(failure(() -> assertThat(report)
                        .withFailMessage("mine")
                        .bean(Student.class)
                        .isPresent()))
                .isEqualTo("mine");
    }

    @Test
    void softAssertionsCollectOneFailureForEachChain(ConditionReport report) {
        ConditionSoftAssertions softly = new ConditionSoftAssertions();
        softly.assertThat(report)
                .configuration("no.Such")
                .didNotMatch()
                .because(Profile.class)
                .withMessageContaining("x")
                .hasOnlyActiveMembers("y");
        softly.assertThat(report)
                .as("second")
                .configuration(Staff.class)
                .didNotMatch()
                .because(Profile.class);
        softly.assertThat(report).hasStarted().configuration(Staff.class).matched();
        softly.assertThat(report).bean(Student.class).isPresent();
        softly.check(() -> assertThat(report).hasFailed());
        assertThat(softly.errorsCollected())
                .extracting(Throwable::getMessage)
                .satisfiesExactly(
                        message -> assertThat(message).contains("no.Such"),
                        message -> assertThat(message)
                                .contains("[second] Expecting configuration School.Staff not to match"),
                        message -> assertThat(message).contains("Expecting a bean of type Student"),
                        message -> assertThat(message).contains("to fail to start"));
    }

    @Test
    void theReportIsPlainData(ConditionReport report) {
        assertThat(report.subjects())
                .filteredOn(subject -> subject.outcome() == Outcome.DID_NOT_MATCH)
                .extracting(Subject::name)
                .containsExactly("School.Enrolment.Books", "School.Enrolment#student");
        assertThat(report.roots().get(0).conditions().get(0).annotation())
                .isEqualTo("@ConditionalOnProperty(\"school.enabled\")");
        assertThatThrownBy(() -> report.roots().get(0).members().clear())
                .isInstanceOf(UnsupportedOperationException.class);
        assertThat(report.toString()).isEqualTo("ConditionReport[started, 6 subjects]");
        assertThat(report.failure()).isEmpty();
    }
}
