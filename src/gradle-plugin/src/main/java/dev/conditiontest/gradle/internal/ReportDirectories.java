package dev.conditiontest.gradle.internal;

import java.io.File;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.Optional;
import java.util.Properties;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.plugins.JavaPlugin;
import org.gradle.api.tasks.testing.Test;

/** Where a test task's reports go. The build script and {@code junit-platform.properties} have the first word. */
final class ReportDirectories {
    private final Test test;

    ReportDirectories(Test test) {
        this.test = test;
    }

    File audit() {
        return directory("audit");
    }

    File coverage() {
        return directory("coverage");
    }

    /** Begins the name of each part that this task adds to a report, which other tasks may add to as well. */
    String partPrefix() {
        return Integer.toHexString(test.getPath().hashCode()) + "_";
    }

    private File directory(String report) {
        String key = "conditiontest." + report + ".dir";
        Optional<String> given = Optional.ofNullable(test.getSystemProperties().get(key))
                .map(String::valueOf)
                .or(() -> fromThePropertiesFile(key));
        if (given.filter(path -> !path.isBlank()).isPresent()) {
            return test.getWorkingDir().toPath().resolve(given.get().strip()).toFile();
        }
        String suffix = test.getName().equals(JavaPlugin.TEST_TASK_NAME) ? "" : "-" + test.getName();
        return test.getProject()
                .getLayout()
                .getBuildDirectory()
                .dir("condition-" + report + suffix)
                .get()
                .getAsFile();
    }

    private Optional<String> fromThePropertiesFile(String key) {
        Project project = test.getProject();
        for (File folder : SourceSets.of(test)
                .map(sources -> sources.getResources().getSrcDirs())
                .orElse(Set.of())) {
            // Through a provider, so that the configuration cache notices a change.
            String text = project.getProviders()
                    .fileContents(project.getLayout()
                            .getProjectDirectory()
                            .file(new File(folder, "junit-platform.properties").getPath()))
                    .getAsText()
                    .getOrElse("");
            Properties properties = new Properties();
            try {
                properties.load(new StringReader(text));
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            if (properties.containsKey(key)) {
                return Optional.ofNullable(properties.getProperty(key));
            }
        }
        return Optional.empty();
    }
}
