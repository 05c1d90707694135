package dev.conditiontest;

import static dev.conditiontest.support.JUnit.assertPassed;
import static dev.conditiontest.support.JUnit.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Journal;
import example.school.School.Staff;
import example.school.School.Teacher;
import jakarta.annotation.PostConstruct;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.RepetitionInfo;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.mockito.ArgumentCaptor;
import org.mockito.Captor;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.mockito.Spy;
import org.mockito.exceptions.misusing.UnnecessaryStubbingException;
import org.mockito.invocation.Invocation;
import org.mockito.junit.jupiter.MockitoExtension;
import org.opentest4j.AssertionFailedError;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.ClassUtils;

/** JUnit's features under an exclusion. The nested {@code …Case} classes run only through the engine test kit. */
class ExclusionJUnitTests {

    @Retention(RetentionPolicy.RUNTIME)
    @Inherited
    @ConditionTest(Staff.class)
    @WithClasspathExclusion(jars = "gson")
    @interface WithoutGson {}

    static boolean hasGson() {
        return ClassUtils.isPresent("com.google.gson.Gson", ExclusionJUnitTests.class.getClassLoader());
    }

    @BeforeEach
    void clearJournal() {
        Journal.drain();
    }

    enum Colour {
        RED {
            @Override
            public String toString() {
                return "red";
            }
        }
    }

    record Lesson(Colour colour, List<Room> rooms) {}

    static class Room {
        private final Class<?> type = Teacher.class;
        private final Map<String, Colour[]> walls = Map.of("north", new Colour[] {Colour.RED});
        private final Optional<Room> self = Optional.of(this);
    }

    static class Closed extends IllegalStateException {
        Closed() {
            super("closed");
        }
    }

    record Tutor(Teacher teacher) {}

    static class Classroom {
        private Teacher teacher;
    }

    @WithoutGson
    @ExtendWith({MockitoExtension.class, OutputCaptureExtension.class})
    static class FeaturesCase {
        @TempDir
        static Path sharedDirectory;

        private final String constructedFor;

        @TempDir
        Path directory;

        @Mock
        Teacher teacher;

        @Mock
        Gson unused;

        @Spy
        Room room = new Room();

        @InjectMocks
        Classroom classroom;

        @Captor
        ArgumentCaptor<Colour> captor;

        FeaturesCase(TestInfo info) {
            constructedFor = info.getDisplayName();
        }

        static Stream<Arguments> lessons() {
            return Stream.of(Arguments.of(new Lesson(Colour.RED, List.of(new Room())), new Closed(), null));
        }

        @ParameterizedTest
        @EnumSource
        void enums(Colour colour, ConditionReport report) {
            assertThat(colour).isSameAs(Colour.RED);
            assertThat(report).hasStarted();
        }

        @ParameterizedTest
        @MethodSource("lessons")
        void objects(Lesson lesson, Closed closed, Room none) {
            Room first = lesson.rooms().get(0);
            assertThat(first.type).isSameAs(Teacher.class);
            assertThat(first.walls.get("north")).containsExactly(Colour.RED);
            assertThat(first.self).containsSame(first);
            assertThat(closed).hasMessage("closed");
            assertThat(none).isNull();
        }

        @RepeatedTest(2)
        @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void repeated(RepetitionInfo repetition, TestInfo info, @TempDir Path parameter) {
            assertThat(info.getDisplayName()).contains("repetition " + repetition.getCurrentRepetition());
            assertThat(List.of(sharedDirectory, directory, parameter))
                    .doesNotHaveDuplicates()
                    .allMatch(Files::isDirectory);
            assertThat(constructedFor).isEqualTo(info.getDisplayName());
            assertThat(Thread.currentThread().getContextClassLoader())
                    .isSameAs(getClass().getClassLoader());
        }

        @Test
        void mocks(@Mock Consumer<Colour> painter, @Mock Classroom parameter, ApplicationContextRunner runner) {
            when(teacher.name()).thenReturn("mocked");
            runner.withBean(Teacher.class, () -> teacher)
                    .run(context ->
                            assertThat(context.getBean(Teacher.class).name()).isEqualTo("mocked"));
            painter.accept(Colour.RED);
            verify(painter).accept(captor.capture());
            assertThat(captor.getValue()).isSameAs(Colour.RED);
            assertThat(classroom.teacher).isSameAs(teacher);
            assertThat(List.of(room, parameter))
                    .allMatch(mock -> Mockito.mockingDetails(mock).isMock());
            assertThat(room.type).isSameAs(Teacher.class);
        }

        @Test
        void anotherExtensionsLiveObject(CapturedOutput output) {
            System.out.print("printed");
            assertThat(output.getOut()).contains("printed");
        }

        @TestFactory
        Stream<DynamicNode> factory(AssertableApplicationContext context) {
            return Stream.of("lazy")
                    .map(name -> DynamicContainer.dynamicContainer(
                            name, Stream.of(name).map(inner -> {
                                ClassLoader whileMade = Thread.currentThread().getContextClassLoader();
                                return DynamicTest.dynamicTest(inner, () -> {
                                    assertThat(Thread.currentThread().getContextClassLoader())
                                            .isSameAs(whileMade)
                                            .isSameAs(context.getClassLoader());
                                    assertThat(context.getBean(Teacher.class).name())
                                            .isEqualTo("default");
                                });
                            })));
        }
    }

    @Test
    void parametersFieldsTemplatesAndFactoriesWorkAndEachTestIsReportedOnce() {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        EngineExecutionResults results = JUnit.run(FeaturesCase.class);
        assertPassed(results, 7);
        assertThat(results.testEvents().started().count()).isEqualTo(7);
        assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(before);
    }

    static class Noting implements InvocationInterceptor {
        @Override
        public void interceptTestMethod(
                Invocation<Void> invocation, ReflectiveInvocationContext<Method> call, ExtensionContext context)
                throws Throwable {
            Journal.note("intercepted");
            invocation.proceed();
        }
    }

    static class Helper {
        static String json() {
            return new Gson().toJson(1);
        }
    }

    @WithoutGson
    static class EndingsCase {
        @RegisterExtension
        final Noting noting = new Noting();

        private final Function<JsonElement, String> printer = element -> element.getAsString();
        private Gson field;

        static Stream<Supplier<Boolean>> lambdas() {
            return Stream.of(() -> hasGson());
        }

        static Stream<Object> excluded() {
            return Stream.of(new JsonObject());
        }

        static Stream<Teacher> stubbed() {
            return Stream.of((Teacher)
                    when(Mockito.mock(Teacher.class).name()).thenReturn("").getMock());
        }

        private JsonElement otherMethod(Gson gson, JsonObject object) throws JsonParseException {
            try {
                return gson == null ? object : gson.toJsonTree(printer);
            } catch (JsonParseException failure) {
                throw new IllegalStateException(failure);
            }
        }

        @Test
        void literals() {
            assertThat(Gson.class.getName()).isEqualTo("com.google.gson.Gson");
            assertThat(Gson[].class.getComponentType()).isSameAs(Gson.class);
            assertThat("com/google/gson/Gson").doesNotContain("absent");
            assertThat(field).isNull();
            assertThat(hasGson()).isFalse();
        }

        @Test
        void assumes() {
            Assumptions.assumeTrue(hasGson(), "no Gson");
        }

        @Test
        void compares() {
            Assertions.assertEquals("expected", "actual");
        }

        @Test
        @Timeout(value = 50, unit = TimeUnit.MILLISECONDS)
        void sleeps() throws InterruptedException {
            Thread.sleep(60_000);
        }

        @Test
        void constructs() {
            otherMethod(new Gson(), null);
        }

        @Test
        void callsStatically() {
            com.google.gson.JsonParser.parseString("1");
        }

        @Test
        void refersToAMethod() {
            Stream.generate(Gson::new).findFirst();
        }

        @Test
        void callsThroughAHelper() {
            Helper.json();
        }

        @Test
        @ExtendWith(SoftAssertionsExtension.class)
        void failsSoftly(ConditionSoftAssertions softly, ConditionReport report) {
            softly.assertThat(report).configuration(Staff.class).didNotMatch();
        }

        @Test
        void readsAnExtension() {
            assertThat(noting).isNotNull();
        }

        @Test
        @ExtendWith(MockitoExtension.class)
        void stubsInVain(@Mock Teacher teacher) {
            when(teacher.name()).thenReturn("unused");
        }

        @ParameterizedTest
        @MethodSource("lambdas")
        void takesALambda(Supplier<Boolean> lambda) {
            assertThat(lambda.get()).isTrue();
        }

        @ParameterizedTest
        @MethodSource("excluded")
        void takesAnExcludedObject(Object argument) {
            assertThat(argument).isNotNull();
        }

        @ParameterizedTest
        @MethodSource("stubbed")
        void takesAStubbedMock(Teacher teacher) {
            assertThat(teacher).isNotNull();
        }
    }

    @Test
    void otherMembersMayUseExcludedTypesAndLaterInterceptorsStillRun() {
        assertPassed(JUnit.run(EndingsCase.class, "literals"), 1);
        assertThat(Journal.drain()).containsExactly("intercepted");
    }

    @Test
    void aFailedAssumptionAborts() {
        assertThat(JUnit.messages(JUnit.run(EndingsCase.class, "assumes")
                                .testEvents()
                                .aborted())
                        .values())
                .containsExactly("Assumption failed: no Gson");
    }

    @Test
    void aFailureKeepsItsStackTraceAndValues() {
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        assertThat(failureOf(EndingsCase.class, "compares"))
                .isInstanceOfSatisfying(AssertionFailedError.class, failure -> {
                    assertThat(List.of(
                                    failure.getExpected().getValue(),
                                    failure.getActual().getValue()))
                            .containsExactly("expected", "actual");
                    assertThat(failure.getStackTrace())
                            .anyMatch(frame -> frame.getMethodName().equals("compares") && frame.getLineNumber() > 0);
                });
        assertThat(Thread.currentThread().getContextClassLoader()).isSameAs(before);
        assertThat(failureOf(EndingsCase.class, "failsSoftly")).hasMessageContaining("School.Staff not to match");
        assertThat(failureOf(EndingsCase.class, "sleeps")).isInstanceOf(TimeoutException.class);
        assertThat(failureOf(EndingsCase.class, "stubsInVain")).isInstanceOf(UnnecessaryStubbingException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            constructs            | com.google.gson.Gson is absent under this test's @WithClasspathExclusion
            callsStatically       | com.google.gson.JsonParser is absent under
            refersToAMethod       | com.google.gson.Gson is absent under
            callsThroughAHelper   | calls code that needs com.google.gson.Gson, which its @WithClasspathExclusion has excluded
            readsAnExtension      | the field noting cannot be used: JUnit calls its own copy of a @RegisterExtension field
            takesALambda          | argument 1 cannot be passed to the test: it is or holds a lambda
            takesAnExcludedObject | com.google.gson.JsonObject is excluded
            takesAStubbedMock     | a mock that was stubbed outside the test
            """, quoteCharacter = '`')
    void whatCannotWorkSaysSo(String method, String message) {
        assertThat(failureOf(EndingsCase.class, method)).hasMessageContaining(message);
    }

    @Configuration
    static class Proxied {
        private boolean initialized;

        @PostConstruct
        void initialize() {
            initialized = true;
        }

        @Bean
        Room room() {
            return new Room();
        }

        @Bean
        Lesson lesson() {
            return new Lesson(Colour.RED, List.of(room()));
        }

        @Bean
        Tutor tutor(@Lazy Teacher teacher, @Lazy Room room) {
            return new Tutor(teacher);
        }

        @Bean
        @ConditionalOnClass(name = "java.net.http.HttpClient")
        String http() {
            return "";
        }
    }

    @Test
    @ConditionTest(Staff.class)
    @WithConfiguration(Proxied.class)
    @WithClasspathExclusion(packages = "java.net.http")
    @WithResource(name = "extra.txt", content = "extra")
    void proxiesCallbacksAndJdkPackages(AssertableApplicationContext context, ConditionReport report) {
        assertThat(context.getBean(Proxied.class).initialized).isTrue();
        assertThat(context.getBean(Lesson.class).rooms()).containsExactly(context.getBean(Room.class));
        assertThat(context.getBean(Tutor.class).teacher().name()).isEqualTo("default");
        assertThat(context.getResource("extra.txt").exists()).isTrue();
        assertThat(report).beanMethod(Proxied.class, "http").didNotMatch();
    }

    interface Hidden {
        Room room();
    }

    @Test
    @WithoutGson
    @WithBean(Hidden.class)
    @WithBean(Teacher.class)
    void mocksOfPackagePrivateAndPublicTypesWork(AssertableApplicationContext context) {
        Room room = Mockito.mock(Room.class);
        when(context.getBean(Hidden.class).room()).thenReturn(room);
        assertThat(context.getBean(Hidden.class).room()).isSameAs(room);
        assertThat(context.getBean(Teacher.class).name()).isNull();
    }
}
