package dev.conditiontest.internal.twin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Journal;
import java.util.List;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfiguration;

/** Under an exclusion, {@code @AutoClose} fields are closed as JUnit closes them. */
class ExclusionAutoCloseTests {

    @AutoConfiguration
    static class Starter {}

    static class Connection implements AutoCloseable {
        private final String name;
        private boolean isUsed;

        Connection(String name) {
            this.name = name;
        }

        @Override
        public void close() {
            if (isUsed) {
                Journal.note(name);
                throw new IllegalStateException(name);
            }
        }
    }

    static class Base {
        @AutoClose
        final Connection server = new Connection("server");
    }

    @ConditionTest(Starter.class)
    static class OuterCase extends Base {
        @AutoClose
        final Connection client = new Connection("client");

        @Nested
        class Inner {
            @AutoClose
            final Connection session = new Connection("session");

            @Test
            void plain() {
                List.of(server, client, session).forEach(connection -> connection.isUsed = true);
            }

            @Test
            @WithClasspathExclusion(jars = "gson")
            void excluded() {
                plain();
            }
        }
    }

    @Test
    void allAreClosedInJUnitsOrderDespiteFailures() {
        Journal.drain();
        JUnit.failureOf(OuterCase.Inner.class, "plain");
        List<String> junits = Journal.drain();
        JUnit.failureOf(OuterCase.Inner.class, "excluded");
        assertThat(Journal.drain()).hasSize(3).isEqualTo(junits);
    }
}
