package dev.conditiontest.gradle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gradle.testkit.runner.TaskOutcome;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** No build passes because Gradle has skipped or remembered something. */
class TaskTests {
    private static final String SWITCHED = "@Bean @ConditionalOnProperty(\"on\") Long one() { return 1L; }";
    private static final String OFF =
            "@ConditionTest(Starter.class) class OffTests { @Test void off(ConditionReport report) {"
                    + " assertThat(report).hasStarted(); } }";
    private static final String ON = "@WithProperty(\"on=true\") " + OFF.replace("OffTests", "OnTests");
    private static final String SNAPSHOT = """
            @ConditionTest class SnapshotTests {
                @Test void all(ConditionReport report) { assertThat(report).matchesSnapshot(java.nio.file.Path.of("%s")); }
            }""";

    @TempDir
    Path root;

    @Test
    void thePrintedCommandWritesASnapshotAndAChangeToItFailsTheBuild() throws IOException {
        Build build = new Build(root).script("").starter(SWITCHED).test("test", SNAPSHOT.formatted("expected/all.txt"));

        assertThat(build.fails("test"))
                .contains("gradle :test --tests \"example.SnapshotTests\" \"-Dconditiontest.update=true\"");
        build.passes(":test", "--tests", "example.SnapshotTests", "-Dconditiontest.update=true");
        build.passes("test");
        assertThat(build.passes("test").task(":test").getOutcome()).isEqualTo(TaskOutcome.UP_TO_DATE);

        build.write(
                "expected/all.txt",
                Files.readString(build.path("expected/all.txt"))
                        + "bean ghost is example.Ghost from example.Starter#ghost\n");
        assertThat(build.fails("test")).contains("ghost");
    }

    @Test
    @Tag("nightly")
    void aSnapshotThatGradleWouldNotWatchIsRefused() {
        Build build = new Build(root.resolve("project"))
                .script("")
                .starter(SWITCHED)
                .test("test", SNAPSHOT.formatted("../outside.txt"));
        build.passes("test", "-Pconditiontest.update=true");

        assertThat(build.fails("test"))
                .contains("is no input of the test task", "storedFiles.from(\"../outside.txt\")");
        build.script("conditionTest { storedFiles.from('../outside.txt') }").passes("test");
    }

    @Test
    void theGateAddsUpTheSuitesOfThisBuildAndNoEarlierOne() {
        Build build = new Build(root)
                .starter(SWITCHED)
                .test("test", OFF)
                .test("integration", ON)
                .test("integration", OFF)
                .script("""
                testing.suites.register('integration', JvmTestSuite) {
                    dependencies { implementation project(); implementation 'org.springframework.boot:spring-boot-starter-test' }
                }
                conditionTest { minimumCoverage = 100 }""");

        assertThat(build.passes("check").getOutput()).contains("Condition coverage: 2 of 2 outcomes");
        assertThat(build.passes("clean", "check").task(":integration").getOutcome())
                .isEqualTo(TaskOutcome.FROM_CACHE);
        assertThat(build.fails("integration", "--tests", "*OffTests", "conditionCoverageCheck"))
                .contains("Below the minimum of 100%");
    }

    @Test
    @Tag("nightly")
    void aSuiteThatRecordsNothingLosesItsOutcomesInASharedDirectory() {
        Build build = new Build(root)
                .starter(SWITCHED)
                .test("test", OFF)
                .test("integration", ON)
                .script("""
                testing.suites.register('integration', JvmTestSuite) {
                    dependencies { implementation project(); implementation 'org.springframework.boot:spring-boot-starter-test' }
                }
                tasks.withType(Test).configureEach { systemProperty 'conditiontest.coverage.dir', 'build/both' }
                tasks.named('integration') { mustRunAfter 'test' }
                conditionTest { minimumCoverage = 100 }""");
        assertThat(build.passes("check").getOutput()).contains("Condition coverage: 2 of 2 outcomes");

        build.test("integration", "class OnTests { @Test void needsNoContext() {} }");

        assertThat(build.fails("check")).contains("Below the minimum of 100%", "1 of 2 outcomes");
    }

    @Test
    void theManualsKotlinScriptWorks() throws IOException {
        String script = Files.readString(Path.of("../../docs/gradle.md"))
                .replaceFirst("(?s).*?```kotlin\n(plugins.*?)```.*", "$1");
        Build build = new Build(root)
                .starter(SWITCHED)
                .test("test", OFF)
                .test("test", ON)
                .write("build.gradle.kts", script);

        assertThat(build.passes("check").getOutput()).contains("Condition coverage: 2 of 2 outcomes");
    }

    @Test
    @Tag("nightly")
    void aKotlinScriptKeepsItsOwnSettings() {
        Build build = new Build(root).starter(SWITCHED).test("test", OFF).write("build.gradle.kts", """
                plugins { `java-library`; id("dev.conditiontest") }
                repositories { mavenLocal { content { includeGroup("dev.conditiontest") } }; mavenCentral() }
                dependencies {
                    api(platform("org.springframework.boot:spring-boot-dependencies:4.2.0"))
                    api("org.springframework.boot:spring-boot-autoconfigure")
                    testImplementation("org.springframework.boot:spring-boot-starter-test")
                }
                tasks.test { useJUnitPlatform(); systemProperty("conditiontest.coverage.dir", "build/mine") }
                conditionTest { minimumCoverage = 50; allContexts = true }""");

        assertThat(build.passes("check").getOutput()).contains("Condition coverage: 1 of 2 outcomes");
        assertThat(build.path("build/mine/coverage.json")).exists();
    }

    @Test
    @Tag("nightly")
    void aTaskThatWouldRunNoConditionTestFails() {
        Build build = new Build(root).starter(SWITCHED).test("test", OFF).script("test { useJUnit() }");

        assertThat(build.fails("test")).contains("would run no @ConditionTest", "useJUnitPlatform()");
    }
}
