package orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithConfiguration;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

@ConditionTest
class UpgradeTests {

    @Test
    @WithApplication
    @WithConfiguration(OrdersApplication.class)
    void nothingChangesUnnoticed(ConditionReport report) {
        assertThat(report).matchesSnapshot(Path.of("src/test/snapshots/default.txt"));
    }
}
