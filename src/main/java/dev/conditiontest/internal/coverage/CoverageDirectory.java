package dev.conditiontest.internal.coverage;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.pages.Builds;
import dev.conditiontest.internal.pages.Html;
import dev.conditiontest.internal.pages.ReportPlaces;
import dev.conditiontest.internal.pages.SharedDirectory;
import dev.conditiontest.internal.text.Json;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;

/**
 * The directory that test runs add their coverage to. Each leaves a part; whichever finishes last has merged them all.
 * A part counts only while it is of the current build and its classes have not changed.
 */
final class CoverageDirectory {
    private static final String PARTS = ".parts";
    private static final int MOST_NAMED = 3;

    private CoverageDirectory() {}

    static Coverage add(Path directory, Path audit, Part own) throws IOException {
        return SharedDirectory.locked(directory, PARTS, shared -> {
            shared.replace(shared.partNamed(UUID.randomUUID()), own.toJson());
            Coverage total = merge(readUnchanged(shared.parts(), own), own);
            shared.replace(directory.resolve(CoverageJson.FILE), Json.write(CoverageJson.write(total)));
            shared.replace(
                    directory.resolve(Html.PAGE),
                    CoveragePage.of(
                            total,
                            Files.isRegularFile(audit.resolve(Html.PAGE))
                                    ? ReportPlaces.link(directory, audit, "The audit's report")
                                    : ""));
            return total;
        });
    }

    private static Coverage merge(Map<Path, Part> parts, Part own) throws IOException {
        List<Part> current = parts.values().stream()
                .filter(part -> part.build().equals(own.build()))
                .toList();
        Coverage total = Coverage.sum(
                current.stream().map(Part::coverage).toList(), own.coverage().includesAudit());
        ReportCompleteness extent = total.extent();
        noteTestsNotRun(current, extent);
        for (Map.Entry<Path, Part> earlier : parts.entrySet()) {
            // It stays until its module runs again, to show that this build has left the module out.
            List<String> leftOut = earlier.getValue().coverage().extent().modules().stream()
                    .filter(module -> !extent.modules().contains(module))
                    .toList();
            leftOut.forEach(module -> extent.partial()
                    .add("the module " + module + ", which an earlier build reported here, has not run"));
            if (leftOut.isEmpty() && !earlier.getValue().build().equals(own.build())) {
                Files.delete(earlier.getKey());
            }
        }
        return total;
    }

    private static void noteTestsNotRun(List<Part> parts, ReportCompleteness extent) {
        SortedSet<String> missing = new TreeSet<>();
        parts.forEach(part -> missing.addAll(part.declaredTests()));
        int declared = missing.size();
        parts.forEach(part -> missing.removeAll(part.testsRun()));
        if (!missing.isEmpty()) {
            extent.partial()
                    .add(missing.size() + " of " + Words.count(declared, "test") + " did not run, such as "
                            + missing.stream()
                                    .limit(MOST_NAMED)
                                    .map(Names::withoutPackage)
                                    .collect(joining(", ")));
        }
    }

    /** Deletes the others. */
    private static Map<Path, Part> readUnchanged(Path parts, Part own) throws IOException {
        Map<List<Path>, String> fingerprints = new HashMap<>(Map.of(own.directories(), own.fingerprint()));
        Map<Path, Part> unchanged = new TreeMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(parts, "*.json")) {
            for (Path file : files) {
                try {
                    Part part = Part.read(file);
                    if (!fingerprints.containsKey(part.directories())) {
                        fingerprints.put(part.directories(), Builds.fingerprint(part.directories()));
                    }
                    if (part.fingerprint().equals(fingerprints.get(part.directories()))) {
                        unchanged.put(file, part);
                    } else {
                        Files.delete(file);
                    }
                } catch (IllegalArgumentException damaged) {
                    // If it was of this build, its tests now count as not run.
                    Files.delete(file);
                }
            }
        }
        return unchanged;
    }

    /**
     * The sum of the parts that Gradle's test tasks have left. If tasks share the directory, each removes the total
     * before it runs, and one that records nothing does not write it again.
     */
    static Optional<Coverage> leftByGradleTasks(Path directory) throws IOException {
        if (!Files.isDirectory(directory.resolve(PARTS))) {
            return Optional.empty();
        }
        List<Part> parts = new ArrayList<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory.resolve(PARTS), "*_*.json")) {
            for (Path file : files) {
                parts.add(Part.read(file));
            }
        }
        if (parts.isEmpty()) {
            return Optional.empty();
        }
        List<Coverage> all = parts.stream().map(Part::coverage).toList();
        Coverage total = Coverage.sum(all, all.stream().allMatch(Coverage::includesAudit));
        noteTestsNotRun(parts, total.extent());
        return Optional.of(total);
    }
}
