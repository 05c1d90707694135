package dev.conditiontest.internal.twin;

import static dev.conditiontest.support.JUnit.assertPassed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import com.google.gson.Gson;
import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionTest;
import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Journal;
import example.school.School.Staff;
import example.school.School.Teacher;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.testkit.engine.EngineExecutionResults;
import org.mockito.ArgumentCaptor;
import org.mockito.Captor;
import org.mockito.InjectMocks;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.mockito.Spy;
import org.mockito.junit.jupiter.MockitoExtension;
import org.springframework.boot.test.context.assertj.AssertableApplicationContext;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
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
}
