package dev.conditiontest;

import static dev.conditiontest.audit.Finding.Kind.BACK_OFF;
import static dev.conditiontest.audit.Finding.Kind.MISSING_DEPENDENCY;
import static dev.conditiontest.audit.Finding.Kind.ORDER;
import static dev.conditiontest.audit.Finding.Kind.PHASE;
import static dev.conditiontest.audit.Finding.Kind.TOGGLE;
import static dev.conditiontest.audit.Finding.Kind.WEB_TYPE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import example.school.School.Broken;
import example.school.School.Enrolment;
import example.school.School.Library;
import example.school.School.Staff;
import example.school.School.Student;
import example.school.School.Teacher;
import jakarta.servlet.ServletContext;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.opentest4j.TestAbortedException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.autoconfigure.web.WebProperties;
import org.springframework.boot.autoconfigure.web.servlet.DispatcherServletPath;
import org.springframework.boot.autoconfigure.web.servlet.WebMvcAutoConfiguration;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;

/** Each kind of finding, what must not be one, and the audit's own limits. */
class AuditTests {

    static void assertFinds(ConditionAudit audit, Finding.Kind kind, String subject, String... texts) {
        assertThat(audit.findings()).singleElement().satisfies(finding -> {
            assertThat(finding.kind()).isEqualTo(kind);
            assertThat(finding.subject()).endsWith(subject);
            assertThat(finding.message()).contains(texts);
        });
    }

    /** How each of the audit's tests ends, by its name. */
    static Map<String, String> endings(ConditionAudit audit) {
        Map<String, String> endings = new LinkedHashMap<>();
        audit.tests()
                .flatMap(node -> node instanceof DynamicContainer container ? container.getChildren() : Stream.of(node))
                .forEach(node -> {
                    Throwable thrown = catchThrowable(((DynamicTest) node).getExecutable()::execute);
                    endings.put(
                            node.getDisplayName(),
                            thrown == null
                                    ? "passed"
                                    : (thrown instanceof TestAbortedException ? "aborted: " : "failed: ")
                                            + thrown.getMessage());
                });
        return endings;
    }

    @AutoConfiguration
    static class Switched {
        @Bean
        @ConditionalOnProperty(name = "library.enabled", matchIfMissing = true)
        @ConditionalOnExpression("${school.open:true}")
        Library library() {
            return new Library();
        }
    }

    @AutoConfiguration
    static class Reader {
        @Bean
        Student reader(Library library) {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Reader.class)
    @WithAutoConfiguration(Switched.class)
    void aSupportingSwitchRemovesANeededBeanAndOneCauseIsOneFinding(ConditionAudit audit) {
        assertFinds(
                audit,
                TOGGLE,
                "Reader#reader",
                "With library.enabled=false there is no bean of type example.school.School.Library",
                "@WithProperty(\"library.enabled=false\")");
        assertThat(endings(audit).get("with school.open=false"))
                .isEqualTo("aborted: The same cause as in \"with library.enabled=false\".");
    }

    @Test
    @ConditionTest({Reader.class, Switched.class})
    @WithProperty("library.ENABLED=true")
    @WithEnvironmentVariable("SCHOOL_OPEN=true")
    void aPropertyThatTheTestSetsIsNeverFlipped(ConditionAudit audit) {
        assertThat(endings(audit).keySet()).noneMatch(name -> name.contains("library") || name.contains("school"));
        assertThat(audit.findings()).isEmpty();
    }

    @AutoConfiguration
    @Profile("term")
    @Import({Switched.class, Reader.class})
    static class Hidden {}

    @Test
    @ConditionTest(Hidden.class)
    void aFlipUncoversFurtherSwitches(ConditionAudit audit) {
        assertFinds(
                audit, TOGGLE, "Reader#reader", "@WithProfile(\"term\")\n  @WithProperty(\"library.enabled=false\")");
    }

    @AutoConfiguration
    static class Modes {
        @Bean
        @ConditionalOnProperty(name = "mode", havingValue = "small", matchIfMissing = true)
        Library small() {
            return new Library();
        }

        @Bean
        @ConditionalOnProperty(name = "mode", havingValue = "large")
        Library large(@Value("${shelves}") int shelves) {
            return new Library();
        }

        @Bean
        @ConditionalOnProperty("tutoring.enabled")
        String tutoring(Teacher teacher) {
            return "";
        }
    }

    @Test
    @ConditionTest({Modes.class, Reader.class})
    void aFeatureThatLacksASettingIsInconclusive(ConditionAudit audit) {
        assertThat(audit.findings()).isEmpty();
        Map<String, String> endings = endings(audit);
        assertThat(endings.get("with mode=large"))
                .startsWith("aborted: Inconclusive")
                .contains("Could not resolve placeholder 'shelves'");
        assertThat(endings.get("with tutoring.enabled=true")).startsWith("aborted: Inconclusive");
        assertThat(endings).doesNotContainKey("with mode=none");
    }

    static class Head implements Teacher {
        @Override
        public String name() {
            return "head";
        }
    }

    @AutoConfiguration
    static class Narrow {
        @Bean
        @ConditionalOnMissingBean
        Head head() {
            return new Head();
        }

        @Bean
        Student student(Teacher teacher) {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Narrow.class)
    void aConditionOnANarrowerTypeThanIsInjected(ConditionAudit audit) {
        assertFinds(
                audit,
                BACK_OFF,
                "Narrow#head",
                "backs off only for a Head",
                "@ConditionalOnMissingBean(Teacher.class)",
                "@WithBean(value = example.school.School.Teacher.class");
    }

    @AutoConfiguration
    static class Concrete {
        @Bean
        @ConditionalOnMissingBean(Teacher.class)
        Head head() {
            return new Head();
        }

        @Bean
        Student student(Head head) {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Concrete.class)
    void backingOffBreaksTheContext(ConditionAudit audit) {
        assertFinds(
                audit,
                BACK_OFF,
                "Concrete#student",
                "With an application's own Teacher in place of AuditTests.Concrete#head");
    }

    @AutoConfiguration
    static class Stubborn {
        @Bean
        @ConditionalOnMissingBean(ignored = Teacher.class)
        Teacher teacher() {
            return new Head();
        }
    }

    @Test
    @ConditionTest(Stubborn.class)
    void notBackingOff(ConditionAudit audit) {
        assertFinds(audit, BACK_OFF, "Stubborn#teacher", "does not back off for an application's own Teacher");
    }

    @AutoConfiguration
    static class Sound {
        @Bean
        @ConditionalOnMissingBean
        Supplier<Library> libraries() {
            return Library::new;
        }

        @Bean
        @ConditionalOnMissingBean(name = "motto")
        String motto(Supplier<Library> libraries) {
            return libraries.get().toString();
        }
    }

    @Test
    @ConditionTest(Sound.class)
    void aMockThatCannotStandInIsInconclusive(ConditionAudit audit) {
        assertThat(endings(audit)).containsEntry("AuditTests.Sound#motto with an own bean", "passed");
        assertThat(endings(audit).get("AuditTests.Sound#libraries with an own bean"))
                .startsWith("aborted: Inconclusive: a mock cannot stand in");
        assertThat(audit.findings()).isEmpty();
    }

    @AutoConfiguration
    @ConditionalOnWebApplication
    static class ServletOnly {
        @Bean
        String path(ServletContext context) {
            return context.getContextPath();
        }
    }

    @Test
    @ConditionTest(ServletOnly.class)
    @WithWebApplication
    void aCrashInAnotherWebType(ConditionAudit audit) {
        assertFinds(
                audit,
                WEB_TYPE,
                "ServletOnly#path",
                "A reactive application fails to start",
                "@WithWebApplication(WebApplicationType.REACTIVE)");
    }

    @Test
    @ConditionTest(ServletOnly.class)
    void aCrashInAWebTypeThatTheTestDoesNotUse(ConditionAudit audit) {
        assertFinds(audit, WEB_TYPE, "ServletOnly#path", "A reactive application fails to start");
    }

    @AutoConfiguration
    @ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
    static class NeedsAPath {
        @Bean
        String path(DispatcherServletPath path) {
            return "";
        }
    }

    @Test
    @ConditionTest(NeedsAPath.class)
    void anUnlistedProviderMayReturnASubtype(ConditionAudit audit) {
        assertThat(endings(audit).get("in a servlet application"))
                .startsWith("aborted")
                .contains("DispatcherServletAutoConfiguration");
    }

    @ConfigurationProperties("term")
    record Term(String name) {}

    @AutoConfiguration
    @ConditionalOnBean(Term.class)
    static class Calendar {}

    @AutoConfiguration
    @EnableConfigurationProperties(Term.class)
    static class Settings {}

    @Test
    @ConditionTest({Calendar.class, Settings.class})
    void configurationPropertiesBelongToTheClassThatEnablesThem(ConditionAudit audit) {
        assertFinds(audit, ORDER, "Calendar", "after = AuditTests.Settings.class");
    }

    @AutoConfiguration
    @ConditionalOnWebApplication
    static class NeedsBoot {
        @Bean
        String resources(WebProperties properties) {
            return "";
        }
    }

    @Test
    @ConditionTest(NeedsBoot.class)
    @WithAutoConfiguration(WebMvcAutoConfiguration.class)
    @WithWebApplication
    void whatAnUnlistedAutoConfigurationWouldProvideIsInconclusive(ConditionAudit audit) {
        assertThat(endings(audit.kinds(WEB_TYPE)).get("in a reactive application"))
                .startsWith("aborted: Inconclusive: an application may get the bean from");
    }

    @AutoConfiguration(afterName = "old.StaffAutoConfiguration")
    static class Stale {
        @Bean
        @ConditionalOnBean(Teacher.class)
        Student student() {
            return new Student();
        }
    }

    @Test
    @ConditionTest(Stale.class)
    @WithAutoConfiguration(Staff.class)
    void aConditionRunsBeforeItsBean(ConditionAudit audit) {
        assertFinds(
                audit,
                ORDER,
                "Stale#student",
                "runs before School.Staff defines",
                "A Teacher bean",
                "old.StaffAutoConfiguration, which the class path does not have");
    }

    @AutoConfiguration
    static class Renaming {
        @Bean
        @ConditionalOnBean(Teacher.class)
        @ConditionalOnMissingBean(name = "teacher")
        Object alias(Teacher teacher) {
            return teacher;
        }
    }

    @Test
    @ConditionTest(Renaming.class)
    @WithAutoConfiguration(Staff.class)
    void aLaterBeanThatWouldChangeNothingIsNoFinding(ConditionAudit audit) {
        assertThat(audit.kinds(ORDER).findings()).isEmpty();
    }

    @AutoConfiguration
    static class Agency {
        @Bean
        Teacher substitute() {
            return new Head();
        }
    }

    @Test
    @ConditionTest(Enrolment.class)
    @WithAutoConfiguration(Agency.class)
    void aConditionHoldsOnlyThanksToAlphabeticalOrder(ConditionAudit audit) {
        assertFinds(
                audit,
                ORDER,
                "Enrolment#student",
                "holds only thanks to alphabetical order",
                "afterName = \"dev.conditiontest.AuditTests$Agency\"",
                "@WithProperty(\"school.enabled=true\")\n"
                        + "  @WithEarlyAutoConfiguration(names = \"example.school.School$Enrolment\")");
    }

    @Test
    @ConditionTest(Enrolment.class)
    @WithAutoConfiguration(ScenarioTests.Agency.class)
    void aDeclaredOrderIsSound(ConditionAudit audit) {
        assertThat(endings(audit).values()).hasSizeGreaterThan(5).containsOnly("passed");
    }

    @Test
    @ConditionTest(RecordingTests.Surprises.class)
    void aConditionThatNeverRunsAndAcceptance(ConditionAudit audit) {
        assertFinds(audit.kinds(PHASE), PHASE, "Surprises#unguarded", "never runs", "REGISTER_BEAN");
        assertFinds(
                audit.accept(PHASE, "Surprises#unguarded", "kept for an old client"),
                ORDER,
                "Surprises#early",
                "declare #late before #early");
        assertThat(endings(audit.kinds(PHASE).accept(PHASE, "RecordingTests.Surprises#unguarded", "legacy")))
                .containsValue("aborted: Accepted: legacy");
        ConditionAudit stale = audit.kinds(PHASE).accept(PHASE, "RecordingTests.Surprises#unguardde", "legacy");
        assertThatThrownBy(stale::findings)
                .hasMessageContaining(
                        "matches no finding. Remove it. Did you mean RecordingTests.Surprises#unguarded?");
        assertThat(endings(stale).get("accepted PHASE in RecordingTests.Surprises#unguardde"))
                .startsWith("failed");
    }

    @Test
    @ConditionTest({Broken.class, Switched.class})
    void aSituationThatDoesNotStartIsReportedOnce(ConditionAudit audit) {
        assertThat(endings(audit).values())
                .singleElement()
                .asString()
                .startsWith("failed: Expecting the test's own situation to start")
                .contains("the boiler is out");
        assertThatThrownBy(audit::findings)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("the boiler is out");
    }

    @AutoConfiguration
    static class Slow {
        @Bean
        @ConditionalOnProperty("slow.enabled")
        String slow() throws InterruptedException {
            Thread.sleep(60_000);
            return "";
        }
    }

    @Test
    @ConditionTest(Slow.class)
    void limitsAreReported(ConditionAudit audit) {
        assertThat(endings(audit.kinds(WEB_TYPE).maxTrials(1)).get("the audit is complete"))
                .startsWith("failed: The limit of 1 trial cut the audit short");
        assertThatThrownBy(audit.kinds(WEB_TYPE).maxTrials(1)::findings).hasMessageContaining("cut the audit short");
        assertThat(endings(audit.kinds(TOGGLE).trialTimeout(Duration.ofSeconds(2)))
                        .get("with slow.enabled=true"))
                .startsWith("aborted: Inconclusive: it timed out after 2000 ms");
        assertThatThrownBy(() -> audit.optionalJars("gsno"))
                .hasMessage("optionalJars(\"gsno\"): no jar on the class path matches. Did you mean gson?");
        assertThatThrownBy(() -> audit.optionalJars("spring-core")).hasMessageContaining("would remove Spring");
        assertThatThrownBy(() -> audit.accept(MISSING_DEPENDENCY, "Slow", " "))
                .hasMessage("An acceptance needs a reason");
    }

    @Test
    void aWholeModule(@TempDir Path root) {
        Project project = new Project(root)
                .compile("codec", "codec", "public class Codec {}")
                .jar("codec", "codec-1.0.jar")
                .compile("base", "base", "public class Base {}")
                .jar("base", "base-1.0.jar")
                .compile("client", "client", "public class Client extends base.Base {}")
                .jar("client", "client-1.0.jar")
                .compile(
                        "target/classes",
                        "app",
                        "@AutoConfiguration class First { @Bean Object first() { return new codec.Codec(); } }",
                        "@AutoConfiguration class Second { @Bean Object second() { return Helper.codec(); } }",
                        "class Helper { static Object codec() { return new codec.Codec(); } }",
                        "@AutoConfiguration class Third { @Bean Object third() { return new client.Client(); } }",
                        "@AutoConfiguration class Forgotten {}",
                        "class Outer { @AutoConfiguration static class Dotted {} }")
                .compile(
                        "target/test-classes",
                        "app",
                        "@ConditionTest class Audit { @TestFactory Stream<DynamicNode> audit(ConditionAudit audit) {"
                                + " return audit.tests(); } }",
                        "@ConditionTest class Listed { @TestFactory Stream<DynamicNode> audit(ConditionAudit audit) {"
                                + " return audit.kinds(Finding.Kind.REGISTRATION).tests(); } }",
                        "@AutoConfiguration class Fixture {}");
        project.write("pom.xml", """
            <project><dependencies>
              <dependency><artifactId>codec</artifactId><optional>true</optional></dependency>
              <dependency><artifactId>base</artifactId><scope>provided</scope></dependency>
              <dependency><artifactId>client</artifactId></dependency>
            </dependencies></project>\
            """);
        project.write(
                "target/classes/" + Project.IMPORTS_FILE,
                "# ours\r\napp.First\r\n app.Second # too\r\napp.Third\r\napp.Outer.Dotted");
        EngineExecutionResults results = JUnit.run(project.load("app.Audit"));
        assertThat(JUnit.messages(results.testEvents().failed()).values().stream()
                        .map(message -> message.lines().findFirst().orElseThrow()))
                .containsExactly(
                        "MISSING_DEPENDENCY in app.First#first",
                        "MISSING_DEPENDENCY in app.Second#second",
                        "REGISTRATION in app.Forgotten");
        assertThat(JUnit.messages(results.testEvents().aborted()).get("without base-1.0.jar"))
                .contains("client.Client in client-1.0.jar needs base.Base, and is not under test");

        project.write(
                "target/classes/" + Project.IMPORTS_FILE,
                "app.First\napp.Secnod\napp.Third\napp.Forgotten\napp.Outer$Dotted");
        assertThat(JUnit.messages(
                        JUnit.run(project.load("app.Listed")).testEvents().failed()))
                .containsOnlyKeys("Secnod", "Second")
                .extractingByKey("Secnod")
                .asString()
                .contains("there is no such class", "Did you mean app.Second?");
    }
}
