package dev.conditiontest.gradle.internal;

import dev.conditiontest.gradle.ConditionTestExtension;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.JavaExec;
import org.gradle.api.tasks.TaskCollection;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.process.CommandLineArgumentProvider;

/** The task that fails a build whose test suites together cover too few condition outcomes. */
public final class CoverageGate {
    private static final String NAME = "conditionCoverageCheck";

    private CoverageGate() {}

    public static void register(Project project, ConditionTestExtension extension) {
        TaskCollection<Test> tests = project.getTasks().withType(Test.class);
        TaskProvider<JavaExec> gate = project.getTasks().register(NAME, JavaExec.class, task -> {
            task.setGroup("verification");
            task.setDescription(
                    "Checks the condition coverage of all test suites against conditionTest.minimumCoverage.");
            task.dependsOn(tests);
            task.setClasspath(
                    project.getConfigurations().getByName(JavaPlugin.TEST_RUNTIME_CLASSPATH_CONFIGURATION_NAME));
            task.getMainClass().set("dev.conditiontest.coverage.CoverageCheck");
            Provider<List<File>> directories = project.provider(() -> List.copyOf(tests).stream()
                    .map(test -> new ReportDirectories(test).coverage())
                    .distinct()
                    .collect(Collectors.toCollection(ArrayList::new)));
            task.getArgumentProviders().add(new Arguments(directories, extension.getMinimumCoverage()));
        });
        project.getTasks()
                .named(
                        "check",
                        check -> check.dependsOn(project.provider(
                                () -> extension.getMinimumCoverage().isPresent() ? List.of(gate) : List.of())));
    }

    /** Which suites have left a report is known only once they have run. */
    private static final class Arguments implements CommandLineArgumentProvider {
        private final Provider<List<File>> directories;
        private final Provider<Integer> minimum;

        Arguments(Provider<List<File>> directories, Provider<Integer> minimum) {
            this.directories = directories;
            this.minimum = minimum;
        }

        @Override
        public Iterable<String> asArguments() {
            if (!minimum.isPresent()) {
                throw new GradleException(
                        "There is no minimum to check. Add this to the build script: conditionTest { minimumCoverage = 100 }");
            }
            List<String> arguments = new ArrayList<>();
            directories.get().stream()
                    .filter(Arguments::hasCoverage)
                    .forEach(directory -> arguments.add(directory.getPath()));
            if (arguments.isEmpty()) {
                throw new GradleException(
                        "No test suite has recorded condition coverage. Write a @ConditionTest, or count"
                                + " the existing tests with: conditionTest { allContexts = true }");
            }
            arguments.add(String.valueOf(minimum.get()));
            return arguments;
        }

        /** Where tasks share a directory, there may be parts without a total. */
        private static boolean hasCoverage(File directory) {
            String[] parts = new File(directory, ".parts").list((parent, name) -> name.endsWith(".json"));
            return new File(directory, "coverage.json").isFile() || (parts != null && parts.length > 0);
        }
    }
}
