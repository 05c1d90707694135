package dev.conditiontest.internal.buildtool;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What our Gradle plugin has written down for one test task. Each line of its file is a keyword and then values, with
 * tabs between them. The plugin's {@code BuildFacts} describes the keywords.
 */
public final class GradleBuild {
    public static final String PLUGIN = "dev.conditiontest";

    private static final String FILE_PROPERTY = "conditiontest.gradle.facts";
    private static final Optional<GradleBuild> CURRENT =
            Optional.ofNullable(System.getProperty(FILE_PROPERTY)).map(Path::of).map(GradleBuild::read);

    private final Map<String, List<List<String>>> linesByKeyword = new HashMap<>();

    private GradleBuild() {}

    /** Nothing unless the plugin has started this JVM. */
    public static Optional<GradleBuild> current() {
        return CURRENT;
    }

    /** Whether Gradle runs the tests, with or without the plugin. */
    public static boolean isRunning() {
        return System.getProperty("org.gradle.test.worker") != null;
    }

    /** The values of each line with that keyword. */
    public List<List<String>> lines(String keyword) {
        return linesByKeyword.getOrDefault(keyword, List.of());
    }

    public Optional<String> value(String keyword) {
        return lines(keyword).stream().map(values -> values.get(0)).findFirst();
    }

    public List<Path> paths(String keyword) {
        return lines(keyword).stream().map(values -> pathOf(values.get(0))).toList();
    }

    /** Without links, as class path entries are compared. */
    public static Path pathOf(String written) {
        try {
            return new File(written).getCanonicalFile().toPath();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    /**
     * Whether Gradle would run the task again if the file changed. What the build or the test itself has written needs
     * no watching.
     */
    public boolean watches(Path file) {
        Path real = pathOf(file.toString());
        long jvmStart = ManagementFactory.getRuntimeMXBean().getStartTime();
        return paths("stored").contains(real)
                || paths("generated").stream().anyMatch(real::startsWith)
                || real.toFile().lastModified() >= jvmStart;
    }

    private static GradleBuild read(Path file) {
        GradleBuild build = new GradleBuild();
        try {
            for (String line : Files.readAllLines(file)) {
                List<String> parts = List.of(line.split("\t", -1));
                build.linesByKeyword
                        .computeIfAbsent(parts.get(0), keyword -> new ArrayList<>())
                        .add(parts.subList(1, parts.size()));
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(
                    "Cannot read what the Gradle plugin " + PLUGIN + " has written to " + file, unreadable);
        }
        return build;
    }
}
