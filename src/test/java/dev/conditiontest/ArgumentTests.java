package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Mistakes;
import dev.conditiontest.support.Mistakes.Says;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;

@ConditionTest(ArgumentTests.Shop.class)
@WithProperty("shop.open=annotated")
@WithProfile("base")
class ArgumentTests {

    @AutoConfiguration
    static class Shop {
        @Bean
        @ConditionalOnProperty(name = "shop.open", havingValue = "true")
        Long till() {
            return 1L;
        }
    }

    @ParameterizedTest
    @CsvSource({"true, true", "false, false", ", annotated"})
    void theArgumentWinsAndNullSetsNothing(
            @AsProperty("shop.open") Boolean open, String expected, AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getProperty("shop.open")).isEqualTo(expected);
        assertThat(context.containsBean("till")).isEqualTo(Boolean.TRUE.equals(open));
    }

    enum Size {
        LARGE;

        @Override
        public String toString() {
            return "a large one";
        }
    }

    static Stream<Arguments> values() {
        return Stream.of(
                Arguments.of(Size.LARGE, "LARGE"),
                Arguments.of(Named.of("two", List.of(1, 2)), "1,2"),
                Arguments.of(Duration.ofSeconds(5), "PT5S"),
                Arguments.of("", ""));
    }

    @ParameterizedTest
    @MethodSource("values")
    @WithClasspathExclusion(jars = "gson")
    void valuesBecomeTextThatBootBindsUnderAnExclusionToo(
            @AsProperty("shop.open") Object value, String text, ApplicationContextRunner runner) {
        runner.run(context ->
                assertThat(context.getEnvironment().getProperty("shop.open")).isEqualTo(text));
    }

    @ParameterizedTest
    @CsvSource({"sale, 'base,sale'", "'sale, base', 'sale,base'", "'', base", ", base"})
    @WithApplication
    @WithWebApplication(WebApplicationType.NONE)
    void theProfileComesLast(@AsProfile String profile, String expected, AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getActiveProfiles()).containsExactly(expected.split(","));
    }

    @ConditionTest(Shop.class)
    static class Table {
        @ParameterizedTest
        @ValueSource(booleans = {true, false})
        void open(@AsProperty("shop.open") boolean open, ConditionReport report) {
            assertThat(report.explain()).contains("shop.open = \"" + open + "\" (@AsProperty on Table#open)");
        }
    }

    @Test
    void eachRowCountsInCoverage(@TempDir Path folder) {
        JUnit.assertPassed(JUnit.run(Map.of("conditiontest.coverage.dir", folder.toString()), Table.class), 2);
        assertThat(folder.resolve("coverage.json")).content().contains("[1] open=true", "[2] open=false");
    }

    @ConditionTest(Shop.class)
    static class Wrong {
        @Test
        @Says("only on a parameter of a @ParameterizedTest")
        void plain(@AsProfile String profile) {}

        @ParameterizedTest
        @ValueSource(strings = "x")
        @Says("Move the ConditionReport parameter to the end")
        void order(ConditionReport report, @AsProperty("a") String value) {}

        @ParameterizedTest
        @ValueSource(strings = "x")
        @Says("\"a=b\" is not the name of a property")
        void pair(@AsProperty("a=b") String value) {}

        @ParameterizedTest
        @CsvSource("x, y")
        @Says("two parameters set")
        void twice(@AsProperty("a.my-key") String one, @AsProperty("a.myKey") String other) {}

        @ParameterizedTest
        @ValueSource(strings = "!prod")
        @Says("is not the name of a profile")
        void expression(@AsProfile String profile) {}

        static Stream<Object> objects() {
            return Stream.of(new Object());
        }

        @ParameterizedTest
        @MethodSource("objects")
        @Says("has no text that Spring could read")
        void opaque(@AsProperty("a") Object value) {}
    }

    @TestFactory
    Stream<DynamicTest> mistakes() {
        return Mistakes.of(Wrong.class);
    }

    static class StartedEarlyCase extends Table {
        @BeforeEach
        void start(ApplicationContextRunner runner) {}
    }

    @Test
    void aBeforeEachMethodCannotTakeWhatTheArgumentsWouldChange() {
        assertThat(JUnit.thrown(JUnit.run(StartedEarlyCase.class).testEvents().failed()))
                .hasSize(2)
                .allSatisfy(thrown -> assertThat(thrown)
                        .hasMessageContainingAll("@AsProperty", "@BeforeEach method start", "in the test method"));
    }
}
