package orders;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;

@SpringBootTest
class RunningApplicationTests {

    @Test
    void nothingChangesUnnoticed(ApplicationContext context) {
        assertThat(ConditionReport.of(context)).matchesSnapshot(Path.of("src/test/snapshots/running.txt"));
    }
}
