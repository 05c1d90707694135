package dev.conditiontest.internal.audit.results;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithProperty;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Audits;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;

/** A baseline accepts the old findings, and nothing else. */
@ConditionTest(BaselineTests.Old.class)
@ResourceLock(Resources.SYSTEM_PROPERTIES)
class BaselineTests {
    private static final String HEADER = "# condition-test baseline, format 1\n";
    private static final String INK = "switch " + Old.class.getName() + "#ink with ink=true";
    private static final String PEN = "switch " + Old.class.getName() + "#pen with pen=true";

    @TempDir
    Path root;

    @AutoConfiguration
    static class Old {
        @Bean
        @ConditionalOnProperty("pen")
        Object pen() {
            throw new UnsupportedOperationException();
        }

        @Bean
        @ConditionalOnProperty("ink")
        Object ink() {
            throw new UnsupportedOperationException();
        }
    }

    private Path file(String text) throws IOException {
        return Files.writeString(root.resolve("baseline.txt"), text);
    }

    private static List<Finding> updating(ConditionAudit audit) {
        System.setProperty("conditiontest.update", "true");
        try {
            return audit.findings();
        } finally {
            System.clearProperty("conditiontest.update");
        }
    }

    @Test
    void aMissingFileFailsWithTheCommandThatWritesIt(ConditionAudit audit) {
        Path file = root.resolve("new/folder/baseline.txt");
        ConditionAudit based = audit.baseline(file);
        assertThatThrownBy(based::findings)
                .hasMessageContainingAll(
                        file + " does not exist",
                        "mvn test \"-Dtest=BaselineTests\" \"-Dsurefire.failIfNoSpecifiedTests=false\""
                                + " \"-Dconditiontest.update=true\"");
        assertThat(Audits.endings(based).get("the baseline can be used")).startsWith("failed");
        assertThat(root).isEmptyDirectory();
        assertThat(updating(based)).isEmpty();
        assertThat(file).hasContent(HEADER + INK + "\n" + PEN);
        assertThat(file.getParent().toFile().list()).containsExactly("baseline.txt");
        assertThat(based.findings()).isEmpty();
    }

    @Test
    void onlyANewFaultFails(ConditionAudit audit) throws IOException {
        ConditionAudit based = audit.baseline(file(HEADER + INK + " # dries up, see #4\n"));
        assertThat(based.findings()).map(Finding::id).containsExactly(PEN);
        assertThat(Audits.endings(based)).containsEntry("with ink=true", "aborted: Accepted: dries up, see #4");
    }

    @Test
    void aStaleLineFailsIfTheAuditLookedForIt(ConditionAudit audit) throws IOException {
        Path file = file(HEADER + INK + "\n" + PEN + "\nlate-provider app.Gone before app.Other\n");
        assertThatThrownBy(audit.baseline(file)::findings)
                .hasMessageContainingAll("is stale at line 4", "late-provider app.Gone");
        assertThat(audit.kinds(Finding.Kind.TOGGLE).baseline(file).findings()).isEmpty();
    }

    @Test
    void anUpdateSortsAndKeepsReasonsCommentsAndWhatItDidNotLookFor(ConditionAudit audit) throws IOException {
        String other = "late-provider app.Gone before app.Other # later";
        Path file = file("# Leaks\n" + PEN + " # it is old\nswitch app.Gone with a=b # mended\n" + other);
        assertThat(updating(audit.kinds(Finding.Kind.TOGGLE).baseline(file))).isEmpty();
        assertThat(file).hasContent(HEADER + other + "\n" + INK + "\n# Leaks\n" + PEN + " # it is old");
    }

    @Test
    void whatEditorsDoChangesNothing(ConditionAudit audit) throws IOException {
        String text =
                "\uFEFF" + HEADER + "\n  # a comment\n\t" + INK.replace(" ", "  ") + "\t#  café \n\n" + PEN + "\u00A0";
        assertThat(audit.baseline(file(text.replace("\n", "\r\n"))).findings()).isEmpty();
    }

    @Test
    void damageIsNamedWithItsLineAndNeverOverwritten(ConditionAudit audit) throws IOException {
        Path file = file("");
        ConditionAudit based = audit.baseline(file);
        for (Map.Entry<String, byte[]> damage : Map.of(
                        "line 3: it is the marker of a merge conflict",
                                (HEADER + INK + "\n<<<<<<< HEAD\n").getBytes(StandardCharsets.UTF_8),
                        "line 1: its encoding looks like UTF-16", (HEADER + INK).getBytes(StandardCharsets.UTF_16),
                        "line 2: it is in another encoding",
                                (HEADER + INK + " # café").getBytes(StandardCharsets.ISO_8859_1),
                        "line 1: the file has format 2",
                                HEADER.replace("1", "2").getBytes(StandardCharsets.UTF_8))
                .entrySet()) {
            Files.write(file, damage.getValue());
            assertThatThrownBy(based::findings).hasMessageContainingAll(file.toString(), damage.getKey());
            assertThatThrownBy(() -> updating(based)).hasMessageContaining(damage.getKey());
            assertThat(file).hasBinaryContent(damage.getValue());
        }
    }

    @Test
    @WithProperty("pen=true")
    void anAuditThatDoesNotStartWritesNothing(ConditionAudit audit) {
        assertThatThrownBy(() -> updating(audit.baseline(root.resolve("baseline.txt"))))
                .hasMessageContaining("was not written. The context must start");
        assertThat(root).isEmptyDirectory();
    }

    @Test
    void theFirstFormatStaysReadable(ConditionAudit audit) {
        assertThat(audit.baseline(Path.of("src/test/resources/baseline/version-1.txt"))
                        .findings())
                .isEmpty();
    }
}
