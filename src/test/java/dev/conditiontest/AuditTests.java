package dev.conditiontest;

import static dev.conditiontest.audit.Finding.Kind.MISSING_DEPENDENCY;
import static dev.conditiontest.audit.Finding.Kind.ORDER;
import static dev.conditiontest.audit.Finding.Kind.PHASE;
import static dev.conditiontest.audit.Finding.Kind.TOGGLE;
import static dev.conditiontest.support.Audits.assertFinds;
import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import example.school.School.Broken;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/** The audit's options, its limits, and a whole module. */
class AuditTests {

    @Test
    @ConditionTest(DiagnosesTests.Surprises.class)
    void aConditionThatNeverRunsAndAcceptance(ConditionAudit audit) {
        assertFinds(audit.kinds(PHASE), PHASE, "Surprises#unguarded", "never runs", "REGISTER_BEAN");
        assertFinds(
                audit.accept(PHASE, "Surprises#unguarded", "kept for an old client"),
                ORDER,
                "Surprises#early",
                "declare #late before #early");
        assertThat(endings(audit.kinds(PHASE).accept(PHASE, "DiagnosesTests.Surprises#unguarded", "legacy")))
                .containsValue("aborted: Accepted: legacy");
        ConditionAudit stale = audit.kinds(PHASE).accept(PHASE, "DiagnosesTests.Surprises#unguardde", "legacy");
        assertThatThrownBy(stale::findings)
                .hasMessageContaining(
                        "matches no finding. Remove it. Did you mean DiagnosesTests.Surprises#unguarded?");
        assertThat(endings(stale).get("accepted PHASE in DiagnosesTests.Surprises#unguardde"))
                .startsWith("failed");
    }

    @Test
    @ConditionTest(Broken.class)
    void aContextThatDoesNotStartIsOneFindingThatCannotBeAccepted(ConditionAudit audit) {
        assertThat(endings(audit).values())
                .singleElement()
                .asString()
                .startsWith("failed: start-up example.school.School$Broken#broken")
                .contains("the boiler is out");
        assertThatThrownBy(audit::advice).hasMessageStartingWith("The context must start");
        assertThatThrownBy(audit.kinds(TOGGLE)::findings).hasMessageStartingWith("The context must start");
        assertThatThrownBy(audit.accept(audit.findings().get(0).id(), "known")::findings)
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
        assertThat(endings(audit.trialTimeout(Duration.ofSeconds(1)).maxTrials(1))
                        .get("the audit is complete"))
                .startsWith("failed: The limit of 1 trial cut the audit short");
        assertThatThrownBy(audit.trialTimeout(Duration.ofSeconds(1)).maxTrials(1)::findings)
                .hasMessageContaining("cut the audit short");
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
                        "MISSING_DEPENDENCY in app.Third#third",
                        "MISSING_DEPENDENCY in app.First#first",
                        "MISSING_DEPENDENCY in app.Second#second",
                        "REGISTRATION in app.Forgotten");
        assertThat(JUnit.messages(results.testEvents().failed()).get("without base-1.0.jar"))
                .contains("base.Base is excluded from the class path, and client.Client needs it");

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
