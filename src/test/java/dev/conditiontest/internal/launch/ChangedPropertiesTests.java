package dev.conditiontest.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithApplication;
import dev.conditiontest.WithProperty;
import dev.conditiontest.support.JUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

/** A context leaves the system properties as it found them. */
class ChangedPropertiesTests {
    private static final List<String> KEYS = List.of("meddler.changed", "meddler.removed", "meddler.closing");

    @AutoConfiguration
    static class Meddler {
        @Bean
        AutoCloseable meddle(Environment environment) {
            System.setProperty("meddler.changed", "new");
            System.clearProperty("meddler.removed");
            environment.getProperty("fail", Integer.class);
            return () -> System.setProperty("meddler.closing", "new");
        }
    }

    @ConditionTest(Meddler.class)
    static class MeddlingCase {
        @Test
        void plain(ConditionReport report) {
            assertThat(System.getProperty("meddler.changed")).isEqualTo("new");
        }

        @Test
        @WithApplication
        void whole(ConditionReport report) {
            assertThat(report).hasStarted();
        }

        @Test
        @WithApplication
        @WithProperty("fail=x")
        void failing(ConditionReport report) {
            assertThat(report).hasFailed();
        }
    }

    @ParameterizedTest
    @CsvSource({"plain, new", "whole, old", "failing, old"})
    void whatWasChangedOrRemovedIsPutBack(String test, String setWhileClosing) {
        KEYS.forEach(key -> System.setProperty(key, "old"));
        try {
            JUnit.assertPassed(JUnit.run(MeddlingCase.class, test), 1);
            assertThat(KEYS).map(System::getProperty).containsExactly("old", "old", setWhileClosing);
        } finally {
            KEYS.forEach(System::clearProperty);
        }
    }

    @Test
    void whatOneContextTakesBackDuringAStepOfAnotherStaysAway() {
        String key = "conditiontest.taken-back";
        ChangedProperties earlier = new ChangedProperties(true);
        ChangedProperties later = new ChangedProperties(true);
        earlier.during(() -> {});
        later.during(() -> System.setProperty(key, "true"));

        earlier.during(later::close);
        earlier.close();

        assertThat(System.getProperty(key)).isNull();
    }
}
