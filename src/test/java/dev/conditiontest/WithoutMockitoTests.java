package dev.conditiontest;

import static dev.conditiontest.support.Audits.endings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;

/** A JVM that has no Mockito. */
class WithoutMockitoTests {
    @AutoConfiguration
    static class Tasks {
        @Bean
        @ConditionalOnMissingBean
        Runnable task() {
            return () -> {};
        }
    }

    @ConditionTest(Tasks.class)
    static class PlainCase {
        final StringBuilder note = new StringBuilder();

        @Test
        @WithBean(field = "note")
        void field(ConditionReport report) {
            assertThat(report).hasStarted();
        }

        @ParameterizedTest
        @EnumSource(Thread.State.class)
        @WithClasspathExclusion(dependencies = "gson")
        @WithBean(Object.class)
        void exclusion(Thread.State state, ConditionReport report) {
            assertThat(report).hasStarted();
        }

        @Test
        @WithBean(field = "note")
        void audit(ConditionAudit audit) {
            assertThat(endings(audit.optionalJars("gson")).values())
                    .filteredOn(ending -> !ending.equals("passed"))
                    .isNotEmpty()
                    .allMatch(ending -> ending.startsWith("aborted") && ending.contains("mockito-core"));
        }

        @Test
        @WithBean(Runnable.class)
        void mock(ConditionReport report) {}
    }

    @Test
    void allThatNeedsNoMockWorksAndTheRestSaysWhatToAdd() {
        assertThat(Jvm.run(
                                Jvm.classPathWithout("mockito.*|byte-buddy-agent.*|objenesis.*"),
                                Jvm.console("--details=summary", "-c", PlainCase.class.getName()))
                        .output())
                .contains(
                        " 8 tests successful",
                        " 1 tests failed",
                        "@WithBean on PlainCase#mock: java.lang.Runnable is to be mocked",
                        "Add org.mockito:mockito-core");
    }
}
