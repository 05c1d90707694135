package dev.conditiontest.internal.audit.report;

import dev.conditiontest.internal.pages.ReportPlaces;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds the folder that the paths in a SARIF file are relative to. */
final class SourceRoots {
    private static final List<String> ROOT_FILES = List.of("pom.xml", "settings.gradle", "settings.gradle.kts");

    private SourceRoots() {}

    /** The root of the Git repository, or with none the module itself. */
    static Path of(Path module) {
        return ancestorsOf(module).stream()
                .filter(folder -> Files.exists(folder.resolve(".git")))
                .findFirst()
                .orElse(module);
    }

    /** The directory's path within its repository, or else within its build. It is the same on every machine. */
    static String nameOf(Path directory) {
        Path root = of(directory);
        if (root.equals(directory)) {
            for (Path folder : ancestorsOf(directory)) {
                root = ROOT_FILES.stream().anyMatch(file -> Files.exists(folder.resolve(file))) ? folder : root;
            }
        }
        return root.equals(directory)
                ? String.valueOf(directory.getFileName())
                : ReportPlaces.uriOf(root.relativize(directory));
    }

    private static List<Path> ancestorsOf(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent).toList();
    }
}
