package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithResource;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.Project;
import org.junit.jupiter.api.Test;

/** The manual's example for the check {@code no-configuration}. */
class NoConfigurationTests {

    @Test
    @ConditionTest(SmtpSender.class)
    @WithResource(name = Project.IMPORTS_FILE, content = "manual.SmtpSender")
    void wrong(ConditionAudit audit) {
        Examples.assertFires("no-configuration", audit);
    }

    @Test
    @ConditionTest(SenderAutoConfiguration.class)
    @WithResource(name = Project.IMPORTS_FILE, content = "manual.SenderAutoConfiguration")
    void right(ConditionAudit audit) {
        Examples.assertSilent("no-configuration", audit);
    }
}
