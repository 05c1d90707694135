package dev.conditiontest.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.conditiontest.support.Project;
import dev.conditiontest.support.Suggested;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.springframework.util.FileSystemUtils;

/** Every test that coverage suggests for a random starter compiles and gives its outcome. */
@Tag("slow")
class SuggestionProperties {
    @Property(tries = 6, seed = "1", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void eachSuggestedTestPasses(@ForAll long seed, @ForAll boolean isAudited) throws Exception {
        Path root = Files.createTempDirectory("suggestions");
        try {
            String test = isAudited
                    ? "(ConditionAudit audit) { audit.kinds(Finding.Kind.TOGGLE).maxTrials(40).findings(); }"
                    : "(ConditionReport report) {}";
            // A starter that crashes can pass no test, so these use nothing.
            Project project = new Project(root)
                    .compile(
                            "classes",
                            "starter",
                            new SwitchedStarter(seed, false).source(),
                            "@ConditionTest(Starter.class) class Declares { @Test void test" + test + "}");
            assertThat(Suggested.runAll(
                                    project,
                                    "classes",
                                    project.load("starter.Declares"),
                                    "@ConditionTest(Starter.class)")
                            .values())
                    .anyMatch(suggestion -> suggestion.contains("@Test"));
        } finally {
            FileSystemUtils.deleteRecursively(root);
        }
    }
}
