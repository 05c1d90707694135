package mail;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithBean;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.WithProperty;
import org.junit.jupiter.api.Test;

@ConditionTest(MailAutoConfiguration.class)
class MailTests {

    @Test
    @WithProperty("mail.enabled=true")
    @WithBean(Sender.class)
    @WithClasspathExclusion(jars = "gson")
    void backsOffAndNeedsNoGson(ConditionReport report) {
        assertThat(report).beanMethod(MailAutoConfiguration.class, "sender").didNotMatch();
    }
}
