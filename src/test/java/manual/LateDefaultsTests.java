package manual;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithResource;
import dev.conditiontest.audit.ConditionAudit;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.PropertySource;

/** The manual's example for the check {@code late-defaults}. */
class LateDefaultsTests {

    @AutoConfiguration
    @PropertySource("classpath:mail.properties") // It has mail.enabled=true.
    static class Wrong {}

    @AutoConfiguration
    @ConditionalOnProperty("mail.enabled")
    static class Mail {}

    @AutoConfiguration
    @ConditionalOnProperty(name = "mail.enabled", matchIfMissing = true)
    static class Right {}

    @Test
    @ConditionTest({Wrong.class, Mail.class})
    @WithResource(name = "mail.properties", content = "mail.enabled=true")
    void wrong(ConditionAudit audit) {
        Examples.assertFires("late-defaults", audit);
    }

    @Test
    @ConditionTest(Right.class)
    void right(ConditionAudit audit) {
        Examples.assertSilent("late-defaults", audit);
    }
}
