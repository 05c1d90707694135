package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.DrivenConditions.Ancestors;
import dev.conditiontest.DrivenConditions.Box;
import dev.conditiontest.DrivenConditions.Conditions;
import dev.conditiontest.DrivenConditions.MarkedBean;
import dev.conditiontest.DrivenConditions.OnPlan9;
import dev.conditiontest.DrivenConditions.SpecialLibrary;
import dev.conditiontest.DrivenConditions.WhileParsing;
import example.school.School.Library;
import example.school.School.Teacher;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.assertj.AssertableReactiveWebApplicationContext;
import org.springframework.boot.test.context.assertj.AssertableWebApplicationContext;
import org.springframework.boot.test.context.runner.ReactiveWebApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.context.annotation.Profile;

/** Each kind of condition both ways, set up by annotations alone. */
@ConditionTest(Conditions.class)
class DrivingTests {

    private ConditionReport report;

    static Box<Teacher> teacherBox() {
        return new Box<>() {};
    }

    static Box<Library> libraryBox() {
        return new Box<>() {};
    }

    @BeforeEach
    void take(ConditionReport report) {
        this.report = report;
    }

    @Test
    void withNothingSet() {
        match(
                "ifMissing",
                "onClass",
                "missingType",
                "missingName",
                "missingAnnotation",
                "missingGeneric",
                "missingContained",
                "missingIgnored",
                "missingCurrent",
                "notWeb",
                "platformThreads",
                "none");
        refuse(
                "prefixed",
                "several",
                "onBoolean",
                "missingClass",
                "byType",
                "byName",
                "byAnnotation",
                "generic",
                "contained",
                "current",
                "single",
                "expression",
                "resource",
                "jndi",
                "anyJndi",
                "cloud",
                "anyWeb",
                "servlet",
                "reactive",
                "war",
                "virtualThreads",
                "profile",
                "any",
                "all",
                "plain",
                "custom",
                "registering");
        assertThat(report).configuration(Conditions.Parsed.class).didNotMatch().because(WhileParsing.class);
    }

    @Test
    @WithProperty({"app.mode=fast", "app.on=false", "one=1", "two=2", "flag=true", "size=3"})
    void properties() {
        match("prefixed", "several", "onBoolean", "expression", "any", "custom", "registering");
        refuse("ifMissing", "none", "all");
        assertThat(report).configuration(Conditions.Parsed.class).matched();
    }

    @Test
    @WithProperty({"app.mode=slow", "one=1", "flag=yes", "size=1"})
    void otherValues() {
        refuse("prefixed", "several", "onBoolean", "expression");
    }

    @Test
    @WithClasspathExclusion(Gson.class)
    void classes() {
        match("missingClass");
        refuse("onClass");
    }

    @Test
    @WithBean(Teacher.class)
    @WithBean(MarkedBean.class)
    @WithBean(factory = "teacherBox")
    @WithBean(Library.class)
    void beans() {
        match("byType", "byName", "byAnnotation", "generic", "current", "single", "any", "contained");
        refuse("missingType", "missingName", "missingAnnotation", "missingGeneric", "missingIgnored", "missingCurrent");
    }

    @Test
    @WithBean(factory = "libraryBox")
    void beansInAContainer() {
        match("contained", "missingGeneric");
        refuse("missingContained", "generic");
    }

    @Test
    @WithBean(SpecialLibrary.class)
    void ignoredBeans() {
        match("missingIgnored");
    }

    @Test
    @WithBean(value = Teacher.class, name = "first")
    @WithBean(value = Teacher.class, name = "second")
    void severalCandidates() {
        refuse("single", "byName");
    }

    @Test
    @WithBean(value = Teacher.class, name = "first")
    @WithBean(value = Teacher.class, name = "second", primary = true)
    void aPrimaryCandidate() {
        match("single");
    }

    @Test
    @WithAutoConfiguration(Ancestors.class)
    @WithBean(value = Teacher.class, inParent = true)
    void aBeanInTheParent() {
        match("byType", "missingCurrent");
        refuse("missingType", "current");
        assertThat(report)
                .beanMethod(Ancestors.class, "present")
                .matched()
                .withMessageContaining("in the parent context")
                .and()
                .beanMethod(Ancestors.class, "missing")
                .didNotMatch();
    }

    @Test
    @WithAutoConfiguration(Ancestors.class)
    @WithBean(Teacher.class)
    @WithBean(value = Library.class, inParent = true)
    void aBeanOnlyInTheChild() {
        assertThat(report)
                .beanMethod(Ancestors.class, "present")
                .didNotMatch()
                .and()
                .beanMethod(Ancestors.class, "missing")
                .matched();
    }

    @Test
    @WithResource(name = "banner/school.txt", content = "Grüße")
    void resources(AssertableApplicationContext context) throws IOException {
        match("resource");
        assertThat(context.getResources("classpath*:banner/*.txt"))
                .singleElement()
                .satisfies(file -> assertThat(file.getContentAsString(StandardCharsets.UTF_8))
                        .isEqualTo("Grüße"));
    }

    @Test
    @WithJavaVersion(21)
    void aNewJava() {
        match("newJava");
        refuse("oldJava");
    }

    @Test
    @WithJavaVersion(20)
    void anOldJava() {
        match("oldJava");
        refuse("newJava");
    }

    @Test
    @WithJndi("java:comp/env/school")
    void jndi() {
        match("jndi", "anyJndi");
    }

    @Test
    @WithJndi
    void anEmptyJndi() {
        match("anyJndi");
        refuse("jndi");
    }

    @Test
    @WithCloudPlatform(CloudPlatform.KUBERNETES)
    void cloud() {
        match("cloud");
    }

    @Test
    @WithCloudPlatform(CloudPlatform.HEROKU)
    @WithEnvironmentVariable({"KUBERNETES_SERVICE_HOST=localhost", "KUBERNETES_SERVICE_PORT=1"})
    void anotherCloud() {
        refuse("cloud");
    }

    @Test
    @WithWebApplication
    void servlet(AssertableWebApplicationContext context, WebApplicationContextRunner runner) {
        match("anyWeb", "servlet", "war");
        refuse("reactive", "notWeb");
        assertThat(context.getServletContext()).isNotNull();
        runner.run(other -> assertThat(ConditionReport.of(other)).differsOnlyIn(report));
    }

    @Test
    @WithWebApplication(WebApplicationType.REACTIVE)
    void reactive(AssertableReactiveWebApplicationContext context, ReactiveWebApplicationContextRunner runner) {
        match("anyWeb", "reactive");
        refuse("servlet", "notWeb", "war");
        assertThat(context).hasBean("reactive");
        runner.run(other -> assertThat(ConditionReport.of(other)).differsOnlyIn(report));
    }

    @Test
    @EnabledForJreRange(min = JRE.JAVA_21)
    @WithProperty("spring.threads.virtual.enabled=true")
    void virtualThreads() {
        match("virtualThreads");
        refuse("platformThreads");
    }

    @Test
    @WithProfile("dev")
    @WithProperty("one=1")
    void profiles() {
        match("profile", "all");
    }

    @Test
    @WithProfile({"dev", "prod"})
    void aNegatedProfile() {
        assertThat(report)
                .beanMethod(Conditions.class, "profile")
                .didNotMatch()
                .because(Profile.class)
                .withMessageContaining("dev & !prod", "active profiles: dev, prod");
    }

    @Test
    @WithSystemProperty("os.name=ContextInputs 9")
    void aPlainCondition() {
        assertThat(System.getProperty("os.name")).isEqualTo("ContextInputs 9");
        assertThat(report)
                .beanMethod(Conditions.class, "plain")
                .matched()
                .because(OnPlan9.class)
                .withMessageContaining(
                        "os.name = \"ContextInputs 9\" (@WithSystemProperty on DrivingTests#aPlainCondition)");
    }

    @Test
    @WithProperty("one=1")
    void nestedConditionsShowTheirMembers() {
        assertThat(report.explain())
                .containsPattern("@Conditional\\(All\\) +did not match   1 of 2 members matched")
                .containsPattern("Two +did not match\n +@Profile +did not match   wants dev; no profile is active");
        assertThat(report)
                .beanMethod(Conditions.class, "all")
                .withMessageContaining("AllNestedConditions 1 matched 1 did not", "one = \"1\"");
    }

    private void match(String... methods) {
        Stream.of(methods)
                .forEach(method ->
                        assertThat(report).beanMethod(Conditions.class, method).matched());
    }

    private void refuse(String... methods) {
        Stream.of(methods)
                .forEach(method ->
                        assertThat(report).beanMethod(Conditions.class, method).didNotMatch());
    }
}
