package shop;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithWebApplication;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** One file serves every version of Boot and Java. */
@ConditionTest
class SnapshotTests {

    @Test
    void nothingChangesUnnoticed(ConditionReport report) {
        assertThat(report).matchesSnapshot(Path.of("src/test/snapshots/default.txt"));
    }

    @Test
    @WithWebApplication
    void norInAServletApplication(ConditionReport report) {
        assertThat(report).matchesSnapshot(Path.of("src/test/snapshots/servlet.txt"));
    }
}
