package faults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.WithApplication;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * A fault that users reported. The audit must find it on the faulty version only, and all its findings must be true.
 */
@WithApplication
abstract class RealFault {

    /** Keeps the build short. */
    private static final int MOST_TRIALS = 130;

    private final Finding.Kind kind;
    private final String[] texts;

    RealFault(Finding.Kind kind, String... texts) {
        this.kind = kind;
        this.texts = texts;
    }

    /** What gives a real application the test's own beans. */
    String[] ownArguments() {
        return new String[0];
    }

    /** Whether the README shows this fault's finding. */
    boolean isInTheReadme() {
        return false;
    }

    @Test
    void audit(ConditionAudit whole) throws IOException {
        ConditionAudit audit = whole.maxTrials(MOST_TRIALS);
        if (isInTheReadme() && Boolean.getBoolean("faulty") && System.getProperty("readme") != null) {
            String shown = Files.readString(Path.of(System.getProperty("readme")))
                    .replaceAll("(?s).*```text\n(.*?)\n```.*", "$1");
            assertThat(String.join("\n", RealCheck.endings(audit))).containsSubsequence(shown.split("\\s*…\\s*"));
        }
        List<Finding> findings = RealCheck.confirmed(audit, ownArguments());
        assertThat(findings.stream()
                        .anyMatch(finding ->
                                finding.kind() == kind && Stream.of(texts).allMatch(finding.message()::contains)))
                .as("the fault is among %s", findings)
                .isEqualTo(Boolean.getBoolean("faulty"));
    }
}
