package dev.conditiontest.internal.twin;

import static dev.conditiontest.internal.twin.ExclusionJUnitTests.hasGson;
import static dev.conditiontest.support.JUnit.assertPassed;
import static dev.conditiontest.support.JUnit.failureOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.conditiontest.ConditionReport;
import dev.conditiontest.ConditionSoftAssertions;
import dev.conditiontest.internal.twin.ExclusionJUnitTests.WithoutGson;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Journal;
import example.school.School.Staff;
import example.school.School.Teacher;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.assertj.core.api.junit.jupiter.SoftAssertionsExtension;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mockito.Mock;
import org.mockito.Mockito;
import org.mockito.exceptions.misusing.UnnecessaryStubbingException;
import org.mockito.invocation.Invocation;
import org.mockito.junit.jupiter.MockitoExtension;
import org.opentest4j.AssertionFailedError;

/** How a test under an exclusion ends, and what it is refused. */
class ExclusionEndingsTests {

    @BeforeEach
    void clearJournal() {
        Journal.drain();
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
}
