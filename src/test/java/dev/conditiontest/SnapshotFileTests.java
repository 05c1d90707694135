package dev.conditiontest;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.Failures;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Updates;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.api.parallel.Resources;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** Who writes a snapshot, and which files are read. */
@ResourceLock(Resources.SYSTEM_PROPERTIES)
class SnapshotFileTests {
    private static final String FILE = "snapshot.file";

    private final ConditionReport report = SnapshotTests.reportOf(SnapshotTests.RUNNER);
    private Path file;
    private String text;

    @BeforeEach
    void prepare(@TempDir Path root) throws IOException {
        file = root.resolve("shop.txt");
        text = Files.readString(Path.of("src/test/resources/snapshot/version-1.txt"))
                .replace("format 1", "format 2");
        System.setProperty(FILE, file.toString());
    }

    @AfterEach
    void forget() {
        System.clearProperty(FILE);
    }

    private String failureWith(String content) throws IOException {
        Files.writeString(file, content);
        String message = Failures.failure(() -> assertThat(report).matchesSnapshot(file));
        assertThat(file).content().isEqualTo(content);
        return message;
    }

    @Test
    void aMissingOrEmptyFileFailsWithTheCommand() throws IOException {
        String command = "mvn test \"-Dtest=SnapshotFileTests\" \"-Dsurefire.failIfNoSpecifiedTests=false\""
                + " \"-Dconditiontest.update=true\"";
        assertThat(Failures.failure(() -> assertThat(report).matchesSnapshot(file)))
                .contains(file + " does not exist", command);
        assertThat(file).doesNotExist();
        assertThat(failureWith("")).contains("is empty", command);
        assertThat(failureWith("# condition-test snapshot, format 1\n\n")).contains("is empty");
    }

    @Test
    void whatEditorsDoChangesNothing() throws IOException {
        List<String> lines = new ArrayList<>(text.lines().toList());
        Collections.reverse(lines);
        Files.writeString(
                file, "\uFEFF# ours\r\n" + String.join(" \r\n\r\n\t", lines).replace(" is ", "  is\t"));
        assertThat(report).matchesSnapshot(file);
        Updates.during(() -> assertThat(report).matchesSnapshot(file));
        assertThat(file).content().isEqualTo(text.replaceFirst("\n", "\n# ours\n"));
    }

    @Test
    void damageIsToldWithItsLine() throws IOException {
        assertThat(failureWith(text.replaceFirst("bean ", "<<<<<<< HEAD\nbean ")))
                .contains("line 3", "merge conflict");
        assertThat(failureWith(text.replaceFirst("bean ", "been ")))
                .contains("line 3", "no basis, bean, outcome or package");
        assertThat(failureWith(text.replaceFirst("basis.*\n", ""))).contains("exactly one line");
        assertThat(failureWith(text + "outcome " + SnapshotTests.Shop.class.getName() + " did not match\n"))
                .contains("another outcome");
        assertThat(failureWith(text.substring(0, text.indexOf("outcome ")))).contains("they differ");
        Files.writeString(file, text, StandardCharsets.UTF_16);
        assertThat(Failures.failure(() -> assertThat(report).matchesSnapshot(file)))
                .contains("line 1", "UTF-16");
        Updates.during(() -> assertThat(report).matchesSnapshot(file));
        assertThat(file).content().isEqualTo(text);
    }

    @Test
    void aNewerFormatIsNeitherReadNorReplaced() throws IOException {
        String newer = text.replace("format 2", "format 3");
        assertThat(failureWith(newer)).contains("format 3", "upgrade").doesNotContain("mvn test");
        Updates.during(
                () -> assertThat(Failures.failure(() -> assertThat(report).matchesSnapshot(file)))
                        .contains("format 3"));
        assertThat(file).content().isEqualTo(newer);
    }

    @ConditionTest({SnapshotTests.Shop.class, SnapshotTests.Delivery.class})
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class OneFile {
        @Test
        void first(ConditionReport report) {
            assertThat(report).matchesSnapshot(Path.of(System.getProperty(FILE)));
        }

        @Test
        @WithClasspathExclusion(packages = "com.google.gson")
        void sameUnderAnExclusion(ConditionReport report) {
            assertThat(report).matchesSnapshot(Path.of(System.getProperty(FILE)));
        }

        @ParameterizedTest
        @ValueSource(strings = {"true", "false"})
        void withRunner(String open, ApplicationContextRunner runner) {
            runner.withPropertyValues("shop.open=" + open)
                    .run(context ->
                            assertThat(ConditionReport.of(context)).matchesSnapshot(Path.of(System.getProperty(FILE))));
        }
    }

    @Test
    void ofTwoTestsThatWriteDifferentContentTheSecondFails() {
        Updates.during(() -> assertThat(
                        JUnit.messages(JUnit.run(OneFile.class).allEvents().failed()))
                .containsOnlyKeys("[2] open=false")
                .allSatisfy((test, message) -> assertThat(message).contains("other content by", "OneFile > first")));
        assertThat(file).content().isEqualTo(text);
    }

    static class WithoutTheExtension {
        @ParameterizedTest
        @ValueSource(strings = {"true", "false"})
        void open(String open) {
            assertThat(SnapshotTests.reportOf(SnapshotTests.RUNNER.withPropertyValues("shop.open=" + open)))
                    .matchesSnapshot(Path.of(System.getProperty(FILE)));
        }
    }

    @Test
    void soDoesTheSecondInvocationOfATestWithoutTheExtension() {
        SummaryGeneratingListener summary = new SummaryGeneratingListener();
        Updates.during(() -> LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(WithoutTheExtension.class))
                                .build(),
                        summary));
        assertThat(summary.getSummary().getFailures())
                .singleElement()
                .satisfies(
                        failure -> assertThat(failure.getException()).hasMessageContaining("WithoutTheExtension#open"));
    }

    @ConditionTest(SnapshotTests.Shop.class)
    @WithApplication
    @WithBean(value = SnapshotTests.Store.class, mock = true)
    static class Whole {
        @RepeatedTest(2)
        void application(ConditionReport report) {
            assertThat(report).matchesSnapshot(Path.of(System.getProperty(FILE)));
        }
    }

    @Test
    void aWholeApplicationGivesTheSameFileEachTime() {
        Updates.during(() -> JUnit.assertPassed(JUnit.run(Whole.class), 2));
        assertThat(file)
                .content()
                .contains("$Store from (test)", "bean dispatcherServlet is")
                .doesNotContain("$$", "CGLIB", "/", "Whole");
    }
}
