package mail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithProperty;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;

@ConditionTest(MailAutoConfiguration.class)
class SwitchTests {

    @Test
    void isOffByDefault(ConditionReport report) {
        assertThat(report)
                .configuration(MailAutoConfiguration.class)
                .didNotMatch()
                .because(ConditionalOnProperty.class);
    }

    @Test
    @WithProperty("mail.enabled=true")
    void providesASender(ConditionReport report) {
        assertThat(report).bean(Sender.class).isDefinedBy(MailAutoConfiguration.class, "sender");
    }
}
