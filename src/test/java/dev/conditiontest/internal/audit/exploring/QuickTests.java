package dev.conditiontest.internal.audit.exploring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithConfiguration;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import dev.conditiontest.support.JUnit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;

@ExtendWith(OutputCaptureExtension.class)
class QuickTests {
    /** Each start leaves this file. */
    private static final String MARK = "target/quick-tests-started";

    private static final String SINGLE = "switch " + Starter.class.getName() + "#single with q.single=true";
    private static final String PAIR =
            "switch " + Starter.class.getName() + "#pair with q.clock=false, with q.pair=true";

    @AutoConfiguration
    static class Starter {
        Starter() throws IOException {
            Files.writeString(Path.of(MARK), "");
        }

        @Bean
        @ConditionalOnProperty(name = "q.clock", matchIfMissing = true)
        Clock clock() {
            return Clock.systemUTC();
        }

        @Bean
        @ConditionalOnProperty("q.pair")
        Object pair(Clock clock) {
            return new Object();
        }

        @Bean
        @ConditionalOnProperty("q.single")
        Object single(Runnable absent) {
            return new Object();
        }
    }

    @Test
    @ConditionTest(Starter.class)
    void itTriesNoPairsAndHasATestForEachCheckAndFinding(ConditionAudit audit) {
        Map<String, String> endings = Audits.endings(audit.quick());

        assertThat(audit.findings()).map(Finding::id).containsExactlyInAnyOrder(SINGLE, PAIR);
        assertThat(endings).containsEntry("web-type", "passed").doesNotContainKeys(PAIR, "with q.pair=true");
        assertThat(endings.get(SINGLE)).startsWith("failed: " + SINGLE);
    }

    @Test
    @ConditionTest(Starter.class)
    void itSharesABaselineWithTheFullAudit(ConditionAudit audit, @TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("baseline.txt"), SINGLE + "\n" + PAIR + "\n");

        assertThat(audit.quick().baseline(file).findings()).isEmpty();
        assertThat(audit.baseline(file).findings()).isEmpty();
    }

    @ConditionTest(Starter.class)
    static class FailingCase {
        @TestFactory
        Stream<DynamicNode> audit(ConditionAudit audit) {
            return audit.quick().tests();
        }
    }

    @Test
    void aRerunOfItsFailedTestStartsNothing(CapturedOutput output) throws IOException {
        JUnit.run(FailingCase.class);
        Files.delete(Path.of(MARK));

        assertThat(JUnit.messages(JUnit.run(FailingCase.class).testEvents().failed()))
                .containsOnlyKeys(SINGLE);
        assertThat(Path.of(MARK)).doesNotExist();
        assertThat(output).contains("Result: Failed.");
    }

    @AutoConfiguration
    static class Sound {
        @Bean
        @ConditionalOnProperty("q.on")
        Long on() {
            return 1L;
        }
    }

    @Test
    @ConditionTest(Sound.class)
    void anAuditPassesIfNothingIsLeftUnverified(ConditionAudit audit, CapturedOutput output) {
        Audits.endings(audit);

        assertThat(output).contains("Result: Passed.");
    }

    @SpringBootConfiguration
    static class Application {
        @Bean
        Long total() {
            return 1L;
        }
    }

    @Test
    @ConditionTest
    @WithConfiguration(Application.class)
    void whatItCouldNotTryIsAnAbortedTest(ConditionAudit audit) {
        assertThat(Audits.endings(audit.quick()).get("the configuration files"))
                .startsWith("aborted: The application's configuration files were not read.");
    }

    @Test
    @ConditionTest(Sound.class)
    @WithProperty("q.on=false")
    void itIsIncompleteIfABeanMethodWasNeverActive(ConditionAudit audit, CapturedOutput output) {
        Audits.endings(audit);

        assertThat(output).contains("Result: Incomplete.", "Not verified, never active: QuickTests.Sound#on.");
    }
}
