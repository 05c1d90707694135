package manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.testkit.engine.EngineExecutionResults;

/** The README's first test and the getting-started page do what they say. */
class GettingStartedTests {
    private static final Path SOURCES = Path.of("src/test/projects/getting-started");

    @TempDir
    Path root;

    private EngineExecutionResults run(String starter, String test) {
        return JUnit.run(new Project(root)
                .compileTree("classes", SOURCES.resolve("common"))
                .compileTree("classes", SOURCES.resolve(starter))
                .compileTree("classes", SOURCES.resolve("test"))
                .load(test));
    }

    @Test
    void theFirstTestsPassOnTheFaultyStarter() {
        JUnit.assertPassed(run("faulty", "mail.SwitchTests"), 2);
    }

    @Test
    void theNextFailsWithTheMessageShown() {
        String message = JUnit.thrown(
                        run("faulty", "mail.MailTests").testEvents().failed())
                .get(0)
                .getMessage();
        System.out.println(message);
        for (String page : List.of("README.md", "docs/getting-started.md")) {
            assertThat(Path.of(page))
                    .content(StandardCharsets.UTF_8)
                    .containsIgnoringWhitespaces("```text" + message + "```");
        }
    }

    @Test
    void theFixMakesItPass() {
        JUnit.assertPassed(run("fixed", "mail.MailTests"), 1);
    }
}
