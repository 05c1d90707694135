package manual;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.support.JUnit;
import dev.conditiontest.support.Project;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.testkit.engine.EngineExecutionResults;

/** The manual's example for the check {@code imports-file}, which needs a module of its own. */
public class ImportsFileTests {
    @TempDir
    Path root;

    /** The generated tests are in another package. */
    public static void check(boolean isRight, ConditionAudit audit) {
        if (isRight) {
            Examples.assertSilent("imports-file", audit);
        } else {
            Examples.assertFires("imports-file", audit);
        }
    }

    @Test
    void wrong() {
        JUnit.assertPassed(audit(false, "mail.MailAutoConfiguration"), 1);
    }

    @Test
    void right() {
        JUnit.assertPassed(audit(true, """
                mail.MailAutoConfiguration
                mail.RelayAutoConfiguration"""), 1);
    }

    private EngineExecutionResults audit(boolean isRight, String imports) {
        Project project = new Project(root)
                .compile(
                        "target/classes",
                        "mail",
                        "@AutoConfiguration class MailAutoConfiguration {}",
                        "@AutoConfiguration class RelayAutoConfiguration {}")
                .compile(
                        "target/test-classes",
                        "mail",
                        "@ConditionTest class Audit { @Test void audit(ConditionAudit audit) { manual.ImportsFileTests.check("
                                + isRight + ", audit); } }");
        project.write("target/classes/" + Project.IMPORTS_FILE, imports);
        return JUnit.run(project.load("mail.Audit"));
    }
}
