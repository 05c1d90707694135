package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithResource;
import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.Project;
import org.junit.jupiter.api.Test;

/** The manual's example for the check {@code factories-only}. */
class FactoriesOnlyTests {

    @Test
    @ConditionTest(SenderAutoConfiguration.class)
    @WithResource(
            name = "META-INF/spring.factories",
            content = "org.springframework.boot.autoconfigure.EnableAutoConfiguration=manual.SenderAutoConfiguration")
    void wrong(ConditionAudit audit) {
        Examples.assertFires("factories-only", audit);
    }

    @Test
    @ConditionTest(SenderAutoConfiguration.class)
    @WithResource(name = Project.IMPORTS_FILE, content = "manual.SenderAutoConfiguration")
    void right(ConditionAudit audit) {
        Examples.assertSilent("factories-only", audit);
    }
}
