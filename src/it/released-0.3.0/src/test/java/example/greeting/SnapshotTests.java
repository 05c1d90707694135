package example.greeting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

@ConditionTest(GreetingAutoConfiguration.class)
class SnapshotTests {

    @Test
    void nothingChangesUnnoticed(ConditionReport report) {
        assertThat(report).matchesSnapshot(Path.of("src/test/snapshots/default.txt"));
    }
}
