package dev.conditiontest.internal.twin;

import static dev.conditiontest.internal.twin.ExclusionJUnitTests.hasGson;
import static dev.conditiontest.support.JUnit.assertPassed;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.internal.twin.ExclusionJUnitTests.WithoutGson;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Journal;
import example.school.School.Staff;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.SpringVersion;

/** Life cycle methods and static state under an exclusion. The {@code …Case} classes run only through the test kit. */
class ExclusionLifeCycleTests {
    @BeforeEach
    void clearJournal() {
        Journal.drain();
    }

    @WithoutGson
    abstract static class LifeCycleBase {
        static String shared;
        String own;

        @BeforeAll
        static void beforeAll(TestInfo info) {
            shared = "shared";
            Journal.note("beforeAll gson=" + hasGson());
        }

        @BeforeEach
        void beforeEach() {
            own = "own";
            Journal.note("beforeEach");
        }

        @AfterEach
        void afterEach() {
            Journal.note("afterEach " + own);
        }

        @AfterAll
        static void afterAll() {
            Journal.note("afterAll " + shared);
        }
    }

    static class LifeCycleCase extends LifeCycleBase {
        @AutoClose
        private final AutoCloseable resource = () -> {
            if (!hasGson()) {
                Journal.note("closed");
            }
        };

        @Test
        void test() {
            Journal.note("test " + shared + " " + own);
            own = "changed";
        }

        @Nested
        class Inner {
            @Test
            void test() {
                Journal.note("inner " + shared + " " + own);
            }
        }
    }

    @Test
    void lifeCycleMethodsRunOnceOnTheInstanceThatTheTestSees() {
        assertPassed(JUnit.run(LifeCycleCase.class), 2);
        assertThat(Journal.drain())
                .containsExactly(
                        "beforeAll gson=false",
                        "beforeEach",
                        "test shared own",
                        "afterEach changed",
                        "closed",
                        "beforeEach",
                        "inner shared own",
                        "afterEach own",
                        "closed",
                        "afterAll shared");
    }

    @ConditionTest(Staff.class)
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class PerClassCase {
        private final List<String> seen = new ArrayList<>();

        @BeforeAll
        void beforeAll() {
            seen.add("gson=" + hasGson());
        }

        @Test
        @WithClasspathExclusion(jars = "gson")
        void a() {
            seen.add("a");
        }

        @Test
        void b() {
            seen.add("b");
        }

        @Test
        @WithClasspathExclusion(jarsOf = Gson.class)
        void c() {
            seen.add("c");
        }

        @Nested
        @WithClasspathExclusion(jars = "gson-*.jar")
        class Inner {
            @Test
            void d() {
                seen.add("d");
            }
        }

        @AfterAll
        void afterAll() {
            Journal.note(seen.toString());
        }
    }

    @Test
    void perClassHasOneInstanceForEachDistinctExclusion() {
        assertPassed(JUnit.run(PerClassCase.class), 4);
        assertThat(Journal.drain()).containsExactly("[gson=false, a, c, d]", "[gson=true, b]");
    }

    @WithoutGson
    static class SourceCase {
        static List<String> names;

        @BeforeAll
        static void fill() {
            names = List.of("a", "b");
        }

        static List<String> names() {
            return names;
        }

        @ParameterizedTest
        @MethodSource("names")
        void test(String name) {
            assertThat(names).contains(name);
        }
    }

    @Test
    void anArgumentSourceSeesWhatBeforeAllSetUp() {
        assertPassed(JUnit.run(SourceCase.class), 2);
    }

    @WithoutGson
    static class BrokenSetUpCase {
        @BeforeAll
        static void beforeAll() {
            Journal.note("beforeAll");
            throw new IllegalStateException("set-up");
        }

        @RepeatedTest(2)
        void test() {
            Journal.note("test");
        }

        @AfterAll
        static void afterAll() {
            throw new IllegalStateException("tear-down");
        }
    }

    @Test
    void failuresAroundAllTestsAreReported() {
        assertThat(JUnit.thrown(JUnit.run(BrokenSetUpCase.class).allEvents().failed()))
                .extracting(Throwable::getMessage)
                .containsExactly("set-up", "set-up", "tear-down");
        assertThat(Journal.drain()).containsExactly("beforeAll");
    }

    static class MethodLevelCase {
        static String state;

        @BeforeAll
        static void beforeAll() {
            state = "set";
        }

        @Test
        @WithoutGson
        void test() {
            assertThat(state).isEqualTo("set");
        }
    }

    @Test
    void theAnnotationsMayStandOnTheMethodAlone() {
        assertPassed(JUnit.run(MethodLevelCase.class), 1);
    }

    @WithoutGson
    static class LoaderCase {
        @Test
        void test() {
            Journal.note("loader " + System.identityHashCode(getClass().getClassLoader()));
            assertThat(SpringVersion.getVersion()).isNotNull();
        }
    }

    static class OtherLoaderCase extends LoaderCase {}

    @Test
    void classesWithTheSameExclusionShareALoader() {
        assertPassed(JUnit.run(LoaderCase.class, OtherLoaderCase.class), 2);
        assertThat(Set.copyOf(Journal.drain())).hasSize(1);
    }

    @ConditionTest(Staff.class)
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class ManyExclusionsCase {
        @BeforeAll
        static void beforeAll() {
            Journal.note("up");
        }

        @AfterAll
        static void afterAll() {
            Journal.note("down");
        }

        @Test
        @WithClasspathExclusion(jars = "gson")
        void a() {
            Journal.note("a");
        }

        @Test
        @WithClasspathExclusion(JsonObject.class)
        void b() {
            Journal.note("b");
        }

        @Test
        @WithClasspathExclusion(JsonElement.class)
        void c() {
            Journal.note("c");
        }

        @Test
        @WithClasspathExclusion(Gson.class)
        void d() {
            Journal.note("d");
        }

        @Test
        @WithClasspathExclusion(JsonParseException.class)
        void e() {
            Journal.note("e");
        }

        @Test
        @WithClasspathExclusion(jars = "gson")
        void f() {
            Journal.note("f");
        }
    }

    @Test
    void withManyExclusionsFinishedOnesAreTornDownEarlyAndNoneIsSetUpTwice() {
        assertPassed(JUnit.run(ManyExclusionsCase.class), 6);
        assertThat(String.join(" ", Journal.drain())).isEqualTo("up a up b up c up d down down down up e f down down");
    }

    @WithoutGson
    static class InitializerCase {
        static StringBuilder server;
        final String url = server.toString();

        @BeforeAll
        static void start() {
            server = new StringBuilder("made-up");
        }

        @Test
        void test() {
            assertThat(url).isEqualTo("made-up");
        }
    }

    @WithoutGson
    static class ConditionsCase {
        @BeforeAll
        static void start() {
            System.setProperty("school.open", "true");
        }

        @AfterAll
        static void stop() {
            System.clearProperty("school.open");
        }

        static boolean yes() {
            return true;
        }

        @Test
        @EnabledIf("yes")
        @EnabledIfSystemProperty(named = "school.open", matches = "true")
        void test() {
            assertThat(hasGson()).isFalse();
        }
    }

    @WithoutGson
    static class ProviderCase {
        static String name;

        static class Names implements ArgumentsProvider {
            @Override
            public Stream<Arguments> provideArguments(ExtensionContext context) {
                return Stream.of(Arguments.of(name));
            }
        }

        @BeforeAll
        static void start() {
            name = "set";
        }

        @ParameterizedTest
        @ArgumentsSource(Names.class)
        void test(String argument) {
            assertThat(argument).isEqualTo("set");
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {InitializerCase.class, ConditionsCase.class, ProviderCase.class})
    void whatJUnitRunsOnTheFirstCopySeesWhatBeforeAllSetUp(Class<?> testClass) {
        assertPassed(JUnit.run(testClass), 1);
    }
}
