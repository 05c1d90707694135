package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;

/** The manual's example for the check {@code moved-class}. */
class MovedClassTests {

    @AutoConfiguration(afterName = "org.springframework.boot.gson.autoconfigure.GsonAutoConfiguration")
    static class Wrong {}

    @AutoConfiguration(
            afterName = {
                "org.springframework.boot.autoconfigure.gson.GsonAutoConfiguration",
                "org.springframework.boot.gson.autoconfigure.GsonAutoConfiguration"
            })
    static class Right {}

    @Test
    @ConditionTest(Wrong.class)
    void wrong(ConditionAudit audit) {
        Examples.assertFires("moved-class", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("moved-class", audit);
    }
}
