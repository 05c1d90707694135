package dev.conditiontest.internal.classpath;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A bare {@code @ConditionTest} finds its own module's auto-configurations, and no other's, in each tool's layout. */
class ModuleLayoutTests {

    private static final String TEST = """
        @ConditionTest @WithConfiguration(AppTests.User.class) class AppTests {
            static class User {}
            @Test void test(ConditionReport report) {
                assertThat(report.roots()).extracting(Subject::className).containsExactly("app.AppTests$User", "app.Own");
            }
        }""";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        shop/pom.xml      | shop/target/classes          | shop/target/test-classes     | other/target/classes
        shop/pom.xml      | shop/target/shop-1.0.jar     | shop/target/test-classes     | shop/target/lib/other.jar
        pom.xml           | target/classes               | target/test-classes          | other/target/other.jar
        shop/build.gradle | shop/build/resources/main    | shop/build/classes/java/test | other/build/resources/main
        settings.gradle   | shop/build/resources/main    | shop/build/classes/java/test | other/build/resources/main
        shop/build.gradle | shop/build/libs/shop-1.0.jar | shop/build/classes/java/e2e  | other/build/libs/other.jar
        """)
    void layouts(String buildFile, String main, String tests, String other, @TempDir Path root) {
        Project project = new Project(root);
        project.write(buildFile, "<project/>");
        if (buildFile.endsWith("pom.xml")) {
            project.write("other/pom.xml", "<project/>");
        }
        addStarter(project, other, "Other");
        addStarter(project, main, "Own");
        JUnit.assertPassed(JUnit.run(project.compile(tests, "app", TEST).load("app.AppTests")), 1);
    }

    @Test
    void anImportsFileThatWasNotBuiltIsAMistake(@TempDir Path root) {
        Project project = new Project(root).compile("target/test-classes", "app", TEST);
        project.write("pom.xml", "<project/>");
        project.write("src/main/resources/" + Project.IMPORTS_FILE, "app.Own");
        assertThat(JUnit.failureOf(project.load("app.AppTests"), "test"))
                .hasMessageContaining("the module's output with that file is not on the class path");
    }

    private static void addStarter(Project project, String output, String name) {
        String classes = output.endsWith(".jar") ? "packed/" + name : output;
        project.compile(classes, "app", "@AutoConfiguration class " + name + " {}");
        project.write(classes + "/" + Project.IMPORTS_FILE, "app." + name);
        if (output.endsWith(".jar")) {
            project.write(output, "");
            project.jar(classes, output);
        }
    }
}
