package dev.conditiontest.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.support.JUnit;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.TestPropertySource;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.context.junit.jupiter.SpringJUnitConfig;

/** Spring's test annotations are refused where nothing would read them. */
class SpringTestAnnotationsTests {
    @AutoConfiguration
    static class Empty {}

    @ConditionTest(Empty.class)
    abstract static class Base {
        @Test
        void test(ConditionReport report) {
            assertThat(report).hasStarted();
        }
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ActiveProfiles("a")
    @interface Composed {}

    @TestPropertySource(properties = "a=b")
    abstract static class Parent extends Base {}

    static class InheritedCase extends Parent {}

    @Composed
    static class ComposedCase extends Base {}

    @ContextConfiguration
    static class ConfigurationCase extends Base {}

    static class FieldCase extends Base {
        @MockitoBean
        Runnable task;
    }

    static class MethodCase extends Base {
        @DynamicPropertySource
        static void add(DynamicPropertyRegistry registry) {}
    }

    @SpringJUnitConfig(Empty.class)
    @ActiveProfiles("a")
    static class WithSpringCase extends Base {}

    @DirtiesContext
    static class HarmlessCase extends Base {}

    @ParameterizedTest
    @CsvSource({
        "InheritedCase, @TestPropertySource on Parent, @WithProperty",
        "ComposedCase, @Composed on ComposedCase, @WithProfile",
        "ConfigurationCase, @ContextConfiguration on ConfigurationCase, @WithConfiguration",
        "FieldCase, @MockitoBean on FieldCase#task, @WithBean",
        "MethodCase, @DynamicPropertySource on MethodCase#add, @WithProperty(factory"
    })
    void theMessageNamesOurAnnotationForTheJob(String name, String source, String instead) throws Exception {
        assertThat(JUnit.messages(JUnit.run(Class.forName(getClass().getName() + "$" + name))
                                .allEvents()
                                .failed())
                        .values())
                .singleElement()
                .asString()
                .startsWith(source + ": only Spring's test extension reads it")
                .contains("Use " + instead);
    }

    @Test
    void whatSpringReadsOrWhatIsTrueAnywayIsAllowed() {
        JUnit.assertPassed(JUnit.run(WithSpringCase.class, HarmlessCase.class), 2);
    }
}
