package dev.conditiontest.internal.coverage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;

/**
 * The configuration parameters of coverage.
 *
 * @param build names the runs that add up; with none, they are those that one process started
 */
public record CoverageSettings(
        Path directory, Optional<String> build, boolean includesAudit, boolean countsAllContexts) {

    private static final String PREFIX = "conditiontest.coverage.";
    public static final String ALL_CONTEXTS = PREFIX + "allContexts";

    /** Empty if coverage is off. */
    public static Optional<CoverageSettings> read(Function<String, Optional<String>> parameters) {
        Function<String, Optional<String>> given =
                key -> parameters.apply(key).map(String::strip).filter(value -> !value.isEmpty());
        boolean all = given.apply(ALL_CONTEXTS).map(Boolean::parseBoolean).orElse(false);
        return given.apply(PREFIX + "dir")
                .map(Path::of)
                .or(() -> all ? Optional.of(defaultDirectory()) : Optional.empty())
                .map(directory -> new CoverageSettings(
                        directory,
                        given.apply(PREFIX + "build"),
                        given.apply(PREFIX + "includeAudit")
                                .map(Boolean::parseBoolean)
                                .orElse(false),
                        all));
    }

    private static Path defaultDirectory() {
        boolean isGradle = !Files.exists(Path.of("pom.xml")) && Files.isDirectory(Path.of("build"));
        return Path.of(isGradle ? "build" : "target", "condition-coverage");
    }
}
