package dev.conditiontest.internal.audit.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.Audit;
import dev.conditiontest.support.Audits;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/** However a trial ends, the audit goes on and says so. */
class EndingsTests {

    @AutoConfiguration
    static class Ending {
        @Bean
        @ConditionalOnProperty("job.exit")
        Object exit() {
            System.exit(3);
            return new Object();
        }

        @Bean
        @ConditionalOnProperty("job.wait")
        Object waiting() throws InterruptedException {
            Thread.sleep(60_000);
            return new Object();
        }

        @Bean
        @ConditionalOnProperty("job.crash")
        Object crash(Runnable absent) {
            return absent;
        }
    }

    @Test
    @ConditionTest(Ending.class)
    void anExitAndATimeOutAreInconclusiveAndHideNoFinding(ConditionAudit whole, @TempDir Path folder)
            throws IOException {
        String prefix = "switch " + Ending.class.getName();
        Path baseline = Files.writeString(folder.resolve("baseline.txt"), prefix + "#waiting with job.wait=true\n");
        ConditionAudit audit = whole.trialTimeout(Duration.ofSeconds(3))
                .kinds(Finding.Kind.TOGGLE)
                .baseline(baseline);

        // The baseline's line is not stale, since its trial had no result.
        assertThat(audit.findings()).map(Finding::id).containsExactly(prefix + "#crash with job.crash=true");
        assertThat(Audits.endings(audit))
                .hasEntrySatisfying(
                        "with job.exit=true", ending -> assertThat(ending).contains("it called System.exit(3)"))
                .hasEntrySatisfying(
                        "with job.wait=true", ending -> assertThat(ending).contains("it timed out after 3000 ms"));
    }

    @AutoConfiguration
    static class Writing {
        @Bean
        @ConditionalOnProperty("job.log-dir")
        Object log(@Value("${job.log-dir}") String directory, @Value("${job.journal}") Path journal)
                throws IOException {
            Path created = Files.createDirectories(Path.of(directory));
            return Files.writeString(journal, created.toAbsolutePath().toString());
        }
    }

    @TempDir
    Path temporary;

    Map<String, Object> journal() {
        return Map.of("job.journal", temporary.resolve("journal").toUri());
    }

    @Test
    @ConditionTest(Writing.class)
    @WithProperty(factory = "journal")
    void aMadeUpPathIsTemporary(ConditionAudit audit) throws IOException {
        Audits.assertSilent(audit.kinds(Finding.Kind.TOGGLE));

        assertThat(Path.of(Files.readString(temporary.resolve("journal"))))
                .doesNotExist()
                .startsWithRaw(Path.of(System.getProperty("java.io.tmpdir")));
    }

    @AutoConfiguration
    static class Mixed {
        @Bean
        @ConditionalOnProperty(name = "m.clock", matchIfMissing = true)
        @ConditionalOnMissingBean
        Clock clock() {
            return Clock.systemUTC();
        }

        @Bean
        @ConditionalOnProperty("m.diary")
        Object diary(Clock clock) {
            return new Gson().toJson(clock.getZone() == null);
        }
    }

    @Test
    @ConditionTest(Mixed.class)
    void theReferenceModeGivesTheSameIds(ConditionAudit whole) {
        ConditionAudit audit = whole.optionalJars("gson")
                .kinds(Finding.Kind.TOGGLE, Finding.Kind.MISSING_DEPENDENCY)
                .maxTrials(12);
        List<String> ids = audit.findings().stream().map(Finding::id).toList();

        assertThat(ids).hasSize(2);
        assertThat(((Audit) audit).inReferenceMode().findings())
                .map(Finding::id)
                .containsExactlyElementsOf(ids);
    }
}
