package dev.conditiontest.internal.spring.recording;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.conditiontest.ConditionTest;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** A recorded condition logs what an unrecorded one does. */
class BootConditionCallTests {
    @AutoConfiguration
    @ConditionalOnProperty("lamp.enabled")
    static class Lamp {}

    @Test
    @ConditionTest(Lamp.class)
    void bootsTraceLinesAreTheSame(ApplicationContextRunner recorded) {
        assertThat(traceOf(recorded))
                .isNotEmpty()
                .isEqualTo(
                        traceOf(new ApplicationContextRunner().withConfiguration(AutoConfigurations.of(Lamp.class))));
    }

    private static List<String> traceOf(ApplicationContextRunner runner) {
        Logger root = (Logger) LoggerFactory.getLogger("org.springframework.boot.autoconfigure.condition");
        ListAppender<ILoggingEvent> lines = new ListAppender<>();
        lines.start();
        root.addAppender(lines);
        root.setLevel(Level.TRACE);
        try {
            runner.run(context -> {});
        } finally {
            root.setLevel(null);
            root.detachAppender(lines);
        }
        return lines.list.stream()
                .map(line -> line.getLoggerName() + ": " + line.getFormattedMessage())
                .filter(line -> line.contains("Lamp"))
                .distinct()
                .toList();
    }
}
