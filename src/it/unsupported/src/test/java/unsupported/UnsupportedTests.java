package unsupported;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectClass;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithSystemProperty;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.junit.platform.testkit.engine.EngineTestKit;

class UnsupportedTests {

    @ConditionTest(Ours.Starter.class)
    static class Ours {
        static class Starter {}

        @BeforeAll
        static void setUp() {}

        @Test
        @WithSystemProperty("a=b")
        void test(ConditionReport report) {
            assertThat(report).hasStarted();
        }
    }

    static class Theirs {
        @Test
        void test(TestInfo info) {
            assertThat(info.getTestMethod()).isPresent();
        }
    }

    @Test
    void onlyOurTestsFailAndTheyNameTheVersions() {
        EngineExecutionResults results = EngineTestKit.engine("junit-jupiter")
                .selectors(selectClass(Ours.class), selectClass(Theirs.class))
                .execute();
        assertThat(results.testEvents().succeeded().count()).isEqualTo(1);
        assertThat(results.allEvents().failed().list())
                .singleElement()
                .asString()
                .contains(
                        "needs Spring Boot 3.2 to 4.x",
                        "JUnit Jupiter 5.10",
                        "has Spring Boot " + System.getProperty("boot.version"));
    }
}
