package dev.conditiontest.internal.audit.checks.changes;

import static dev.conditiontest.audit.Finding.Kind.TOGGLE;
import static dev.conditiontest.support.Audits.assertFinds;
import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithAutoConfiguration;
import dev.conditiontest.WithEnvironmentVariable;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import example.school.School.Library;
import example.school.School.Student;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnExpression;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Profile;

/** Flipping switches and profiles. */
class SwitchesTests {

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
        assertThat(endings(audit).keySet())
                .noneMatch(name -> name.contains("library.enabled") || name.contains("school.open"));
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
        String tutoring(Gson gson) {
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
        assertThat(endings.get("with tutoring.enabled=true"))
                .startsWith("aborted: Inconclusive")
                .contains("GsonAutoConfiguration");
        assertThat(endings).doesNotContainKey("with mode=none");
    }

    @Test
    void inAWholeApplicationASwitchThatNeedsAnAbsentClassIsAFinding(@TempDir Path root) throws IOException {
        Project project = new Project(root)
                .compile("probe", "probe", "public class Probe {}")
                .compile("out", "app", """
        @AutoConfiguration public class Starter {
          @Configuration @ConditionalOnProperty("probes.on") static class Probes {
            @Bean Object probe() { return new probe.Probe(); }
          }
        }""", """
        @ConditionTest(Starter.class) @WithApplication class Audit {
          @TestFactory Stream<DynamicNode> audit(ConditionAudit audit) {
            return audit.kinds(Finding.Kind.TOGGLE).tests();
          }
        }""");
        Files.delete(project.path("probe/probe/Probe.class"));
        assertThat(JUnit.messages(
                        JUnit.run(project.load("app.Audit")).testEvents().failed()))
                .extractingByKey("with probes.on=true")
                .asString()
                .contains("TOGGLE in app.Starter$Probes", "probe.Probe");
    }
}
