package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.context.annotation.Import;

/** The manual's example for the check {@code scan-in-starter}. */
class ScanInStarterTests {

    @AutoConfiguration
    @ComponentScan("example.scanned")
    static class Wrong {}

    @AutoConfiguration
    @Import(SmtpSender.class)
    static class Right {}

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("scan-in-starter", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("scan-in-starter", audit);
    }
}
