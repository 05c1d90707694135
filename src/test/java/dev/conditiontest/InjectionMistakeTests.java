package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Mistakes;
import dev.conditiontest.support.Mistakes.Says;
import example.scanned.NightPorter;
import java.time.Clock;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mock;
import org.mockito.junit.jupiter.MockitoExtension;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.ComponentScan;
import org.springframework.core.env.Environment;

/** Habits from {@code @SpringBootTest} and other easy slips get advice. */
class InjectionMistakeTests {

    @AutoConfiguration
    @ComponentScan("example.scanned")
    static class Scanning {}

    @ConditionTest(Scanning.class)
    static class Wrong {
        @Autowired(required = false)
        Clock clock;

        @Test
        void calls() {
            clock.millis();
        }

        @Test
        @WithClasspathExclusion(jars = "gson")
        void assertsAbsence() {
            assertThat(clock).isNull();
        }

        @Test
        void context(ApplicationContext context) {}

        @Test
        void bean(Clock bean) {}

        @TestFactory
        Stream<DynamicTest> factory(Clock bean) {
            return Stream.of();
        }

        @Test
        @WithProperty({"mail.enabled", "false"})
        @Says("Write \"mail.enabled=false\"")
        void splitPair() {}

        @Test
        @WithEnvironmentVariable({"MAIL_PASSWORD", "hunter22"})
        @Says("Write \"MAIL_PASSWORD=******\"")
        void splitVariable() {}

        @Test
        @WithProperty({"a=b", "mail.url", "smtp://localhost"})
        @Says("Write \"mail.url=smtp://localhost\"")
        void splitUrl() {}

        @Test
        @WithClasspathExclusion(jars = "com.google.code.gson:gson")
        @Says("dependencies = \"com.google.code.gson:gson\"")
        void coordinates() {}

        @Test
        @WithBean(value = NightPorter.class, mock = true)
        @WithProfile("night")
        @Says("a component scan also finds a bean named 'nightPorter' … primary = true")
        void scannedToo(AssertableApplicationContext context) {}
    }

    @TestFactory
    Stream<DynamicTest> mistakes() {
        return Mistakes.of(Wrong.class);
    }

    @ParameterizedTest
    @ValueSource(strings = {"calls", "assertsAbsence"})
    void anAutowiredFieldThatIsReadFailsWithAdvice(String test) {
        assertThat(JUnit.failureOf(Wrong.class, test))
                .hasMessageContainingAll("@Autowired on Wrong#clock", "context.getBean(Clock.class)");
    }

    @Test
    void anUnresolvedParameterGetsAdvice() {
        assertThat(JUnit.failureOf(Wrong.class, "context"))
                .hasMessageContaining("take an AssertableApplicationContext");
        assertThat(JUnit.failureOf(Wrong.class, "bean")).hasMessageContaining("context.getBean(Clock.class)");
        assertThat(JUnit.failureOf(Wrong.class, "factory").getSuppressed()[0])
                .hasMessageContaining("context.getBean(Clock.class)");
    }

    @Nested
    @ConditionTest(Scanning.class)
    @ExtendWith(MockitoExtension.class)
    class LookAlikes {
        @Autowired
        Environment environment;

        @Test
        @WithProperty({"mail.enabled", "mail.verbose", "debug"})
        void aTestMayAutowireItselfAndSetEmptyValues(
                AssertableApplicationContext context, @Mock Clock ofAnotherExtension) {
            context.getAutowireCapableBeanFactory().autowireBean(this);
            assertThat(environment.getProperty("mail.verbose")).isEmpty();
            assertThat(ofAnotherExtension).isNotNull();
        }
    }
}
