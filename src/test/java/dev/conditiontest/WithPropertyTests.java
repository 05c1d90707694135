package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.support.Mistakes;
import dev.conditiontest.support.Mistakes.Says;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;

@ConditionTest(WithPropertyTests.Store.class)
@WithProperty(factory = "directory")
class WithPropertyTests {

    @AutoConfiguration
    @ConditionalOnProperty("store.directory")
    static class Store {
        @Bean
        @ConditionalOnMissingClass("com.google.gson.Gson")
        String plainStore(Environment environment) {
            return environment.getRequiredProperty("store.directory");
        }

        @Bean
        @ConditionalOnProperty(name = "store.fragile", matchIfMissing = true)
        Integer fragile() {
            return 1;
        }

        @Bean
        Long needsFragile(Integer fragile) {
            return 1L;
        }
    }

    @TempDir
    Path root;

    String late = "unset";

    Map<String, Object> directory() {
        return Map.of("store.directory", root, "late", late, "list", List.of(1, String.class), "store.fragile", true);
    }

    @BeforeEach
    void setUp() {
        late = "set";
    }

    @Test
    void factoryIsCalledAfterInjectionAndSetUp(AssertableApplicationContext context) {
        assertThat(context.getEnvironment().resolvePlaceholders("${store.directory} ${late} ${list}"))
                .isEqualTo(root + " set 1,java.lang.String");
    }

    @Test
    void factoryIsCalledForEachRunOfARunner(ApplicationContextRunner runner) {
        for (String value : List.of("first", "second")) {
            late = value;
            runner.run(context ->
                    assertThat(context.getEnvironment().getProperty("late")).isEqualTo(value));
        }
    }

    @Test
    @WithProperty("late=nearer")
    void nearerPairWins(AssertableApplicationContext context) {
        assertThat(context.getEnvironment().getProperty("late")).isEqualTo("nearer");
    }

    @Test
    @WithApplication
    @WithWebApplication(WebApplicationType.NONE)
    @WithClasspathExclusion(jars = "gson")
    void worksInAWholeApplicationUnderAnExclusion(AssertableApplicationContext context) {
        assertThat(context.getBean("plainStore")).isEqualTo(root.toString());
    }

    @Test
    void auditGetsThePairsAndDoesNotFlipThem(ConditionAudit audit) {
        assertThat(audit.kinds(Finding.Kind.TOGGLE, Finding.Kind.MISSING_DEPENDENCY)
                        .findings())
                .isEmpty();
    }

    @WithProperty(factory = "defaults")
    abstract static class Base {
        private Map<String, String> defaults() {
            return Map.of("inherited", "private");
        }
    }

    @Nested
    @WithProperty(factory = "directory")
    class Inner extends Base {
        Map<String, String> directory() {
            return Map.of("late", "inner");
        }

        @Test
        @WithClasspathExclusion(jars = "gson")
        void eachAnnotationMeansTheMethodOfItsOwnClass(AssertableApplicationContext context) {
            assertThat(context.getEnvironment().resolvePlaceholders("${store.directory} ${late} ${inherited}"))
                    .isEqualTo(root + " inner private");
        }
    }

    @ConditionTest(Store.class)
    static class Wrong {
        Map<String, String> pairs() {
            return null;
        }

        static Map<String, String> nullValue() {
            return Collections.singletonMap("a", null);
        }

        static Map<Integer, String> numbers() {
            return Map.of(1, "a");
        }

        static Map<String, String> throwing() {
            throw new IllegalStateException("no port");
        }

        static Map<String, String> needy(int port) {
            return Map.of();
        }

        static String text() {
            return "a=b";
        }

        @Test
        @WithProperty(factory = "pars")
        @Says("\"pars\" does not exist in Wrong … pairs")
        void missing() {}

        @Test
        @WithProperty(factory = "text")
        @Says("returns java.lang.String, which is not a Map")
        void noMap() {}

        @Test
        @WithProperty(factory = "needy")
        @Says("must have no parameters")
        void parameters() {}

        @Test
        @WithProperty(factory = "pairs")
        @Says("\"pairs\" returned null")
        void returnsNull(ConditionReport report) {}

        @Test
        @WithProperty(factory = "nullValue")
        @Says("returned null for the key \"a\"")
        void swallowedByARunner(ApplicationContextRunner runner) {
            runner.run(context -> {});
        }

        @Test
        @WithProperty(factory = "numbers")
        @Says("a java.lang.Integer and no String")
        void wrongKey(ConditionAudit audit) {}

        @Test
        @WithProperty(factory = "throwing")
        @WithApplication
        @Says("threw IllegalStateException: no port")
        void throwsException(ConditionReport report) {}
    }

    @TestFactory
    Stream<DynamicTest> mistakes() {
        return Mistakes.of(Wrong.class);
    }

    @ConfigurationProperties("port")
    record Port(int[] numbers, List<Boolean> flags, char[] word) {}

    @AutoConfiguration
    @EnableConfigurationProperties(Port.class)
    static class Harbour {}

    static Map<String, Object> primitives() {
        return Map.of(
                "port.numbers",
                new int[] {80, 443},
                "port.flags",
                new boolean[] {true, false},
                "port.word",
                "a,b".toCharArray());
    }

    @Test
    @ConditionTest(Harbour.class)
    @WithProperty(factory = "primitives")
    void primitiveArraysBindBackAsTheyWere(AssertableApplicationContext context) {
        Port port = context.getBean(Port.class);
        assertThat(port.numbers()).containsExactly(80, 443);
        assertThat(port.flags()).containsExactly(true, false);
        assertThat(port.word()).containsExactly('a', ',', 'b');
    }
}
