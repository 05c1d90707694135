package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of advice is given for a fault, and applying it to the source mends that fault. */
class OrderAdviceTests {

    private static final String NEEDS = "@Bean @ConditionalOnBean(Runnable.class) String wanted() { return \"\"; }";
    private static final String GIVES = "@Bean Runnable given() { return () -> {}; }";
    private static final String FALLBACK = "@Bean @ConditionalOnMissingBean%s Runnable given() { return () -> {}; }";
    private static final String SPECIFIC =
            "@Bean @ConditionalOnMissingBean(Runnable.class) Thread wanted() { return new Thread(); }";

    /** In the sources, {@code auto} begins an auto-configuration and {@code user} one of the application. */
    static Stream<Arguments> advice() {
        return Stream.of(
                Arguments.of(
                        "declare @AutoConfiguration(after = T.B.class)",
                        "auto A {NEEDS} auto B {GIVES}",
                        "auto(after = B.class) A {NEEDS} auto B {GIVES}"),
                Arguments.of("declare #given before #wanted", "auto A {NEEDS GIVES}", "auto A {GIVES NEEDS}"),
                Arguments.of(
                        "Move #given into an auto-configuration of its own",
                        "auto A {@Configuration static class N {NEEDS} GIVES}",
                        "auto(after = B.class) A {@Configuration static class N {NEEDS}} auto B {GIVES}"),
                Arguments.of(
                        "make T.A an @AutoConfiguration(after = T.B.class)",
                        "user A {NEEDS} auto B {GIVES}",
                        "auto(after = B.class) A {NEEDS} auto B {GIVES}"),
                Arguments.of(
                        "or make T.A an auto-configuration",
                        "user A {NEEDS} user B {GIVES}",
                        "auto A {NEEDS} user B {GIVES}"),
                Arguments.of(
                        "T.C is declared to come after T.A, so move T.A#wanted into a third",
                        "auto A {NEEDS} auto(after = A.class) B {} auto(after = B.class) C {GIVES}",
                        "auto A {} auto(after = A.class) B {} auto(after = B.class) C {GIVES} auto(after = {A.class,"
                                + " C.class}) D {NEEDS}"),
                Arguments.of(
                        "T.B in turn looks for a bean of T.A",
                        "auto A {NEEDS @Bean Long id() { return 1L; }} @ConditionalOnBean(Long.class) auto B {GIVES}",
                        "auto A {@Bean Long id() { return 1L; }} @ConditionalOnBean(Long.class) auto B {GIVES}"
                                + " auto(after = {A.class, B.class}) C {NEEDS}"),
                Arguments.of(
                        "on reaching T.S, which an earlier configuration imports too",
                        "static class S {} @ConditionalOnBean(Long.class) @Import(S.class) auto A {} auto B {GIVES}"
                                + " @ConditionalOnBean(Runnable.class) @Import(S.class) auto(after = B.class) C {NEEDS}",
                        "static class S {} @ConditionalOnBean(Long.class) @Import(S.class) auto A {} auto B {GIVES}"
                                + " @Import(S.class) auto(after = B.class) C {NEEDS}"),
                Arguments.of(
                        "is a fallback, which would always win",
                        "auto A {" + SPECIFIC
                                + "} auto B {@Bean @ConditionalOnMissingBean TimerTask given() { return null; }}",
                        "auto A {" + SPECIFIC + "} auto B {" + FALLBACK.formatted("(Runnable.class)") + "}"));
    }

    @ParameterizedTest
    @MethodSource
    void advice(String advice, String faulty, String mended, @TempDir Path root) {
        assertThat(explain(faulty, root.resolve("faulty"))).contains("was defined later", advice);
        assertThat(explain(mended, root.resolve("mended")))
                .containsPattern("#wanted +matched")
                .doesNotContain("was defined later");
    }

    private static String explain(String classes, Path root) {
        String source = classes.replace("NEEDS", NEEDS)
                .replace("GIVES", GIVES)
                .replaceAll("auto(\\([^)]*\\))? (\\w)", "@AutoConfiguration$1 static class $2")
                .replaceAll("user (\\w)", "@Configuration static class $1");
        String users = literals(classes, "user");
        Project project = new Project(root)
                .compile(
                        "out",
                        "app",
                        "class T {" + source
                                + "@Test @ConditionTest({" + literals(classes, "auto") + "})"
                                + (users.isEmpty() ? "" : "@WithConfiguration({" + users + "})")
                                + " void test(ConditionReport report) { fail(report.explain()); } }");
        return JUnit.failureOf(project.load("app.T"), "test").getMessage();
    }

    private static String literals(String classes, String kind) {
        return Pattern.compile(kind + "(?:\\([^)]*\\))? (\\w)")
                .matcher(classes)
                .results()
                .map(found -> found.group(1) + ".class")
                .collect(joining(","));
    }
}
