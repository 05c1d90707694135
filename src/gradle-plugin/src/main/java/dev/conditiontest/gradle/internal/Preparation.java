package dev.conditiontest.gradle.internal;

import static java.util.Objects.requireNonNullElse;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.api.tasks.testing.junitplatform.JUnitPlatformOptions;

/** Runs before the tests. It writes the {@link BuildFacts}, and removes what the task's last run has reported. */
final class Preparation implements Action<Task> {
    private static final List<String> REPORTS = List.of("index.html", "coverage.json", "audit.sarif");
    private static final List<String> FOLDERS_OF_PARTS = List.of(".parts", ".audits");

    private final Provider<File> factsFile;
    private final Provider<List<String>> portableFacts;
    private final Provider<List<String>> localFacts;
    private final FileCollection storedFiles;
    private final List<Provider<File>> reportDirectories;
    private final String partPrefix;

    Preparation(
            Provider<File> factsFile,
            Provider<List<String>> portableFacts,
            Provider<List<String>> localFacts,
            FileCollection storedFiles,
            List<Provider<File>> reportDirectories,
            String partPrefix) {
        this.factsFile = factsFile;
        this.portableFacts = portableFacts;
        this.localFacts = localFacts;
        this.storedFiles = storedFiles;
        // The configuration cache of Gradle 8.10 cannot restore an immutable list of providers.
        this.reportDirectories = new ArrayList<>(reportDirectories);
        this.partPrefix = partPrefix;
    }

    @Override
    public void execute(Task task) {
        if (task.getName().equals(JavaPlugin.TEST_TASK_NAME)
                && !(((Test) task).getOptions() instanceof JUnitPlatformOptions)) {
            throw new GradleException("The task " + task.getPath()
                    + " would run no @ConditionTest, since it does not use the JUnit Platform."
                    + " Add this to the build script: tasks.test { useJUnitPlatform() }");
        }
        try {
            writeFacts();
            for (Provider<File> directory : reportDirectories) {
                removeLastRun(directory.get());
            }
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    private void writeFacts() throws IOException {
        List<String> lines = new ArrayList<>(portableFacts.get());
        lines.addAll(localFacts.get());
        storedFiles.forEach(file -> lines.add(BuildFacts.line("stored", file.getPath())));
        Files.createDirectories(factsFile.get().getParentFile().toPath());
        Files.write(factsFile.get().toPath(), lines);
    }

    /**
     * The parts of other tasks stay if those share the directory. So does the report, unless this task had a part in
     * it.
     */
    private void removeLastRun(File directory) throws IOException {
        boolean hasPartsOfOthers = false;
        boolean hadOwnParts = false;
        for (String folder : FOLDERS_OF_PARTS) {
            for (File part : requireNonNullElse(
                    new File(directory, folder).listFiles((parent, name) -> name.endsWith(".json")), new File[0])) {
                boolean isOfAnotherTask =
                        part.getName().contains("_") && !part.getName().startsWith(partPrefix);
                hasPartsOfOthers |= isOfAnotherTask;
                if (!isOfAnotherTask) {
                    Files.delete(part.toPath());
                    hadOwnParts = true;
                }
            }
        }
        if (hadOwnParts || !hasPartsOfOthers) {
            for (String report : REPORTS) {
                Files.deleteIfExists(new File(directory, report).toPath());
            }
        }
    }
}
