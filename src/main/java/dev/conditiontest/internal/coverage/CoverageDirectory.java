package dev.conditiontest.internal.coverage;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.text.Json;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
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

    /** Synchronized because a file lock keeps out other processes, but not other threads. */
    static synchronized Coverage add(Path directory, Part own) throws IOException {
        Path parts = Files.createDirectories(directory.resolve(PARTS));
        try (FileChannel channel =
                        FileChannel.open(parts.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock ignored = channel.lock()) {
            replace(parts.resolve(UUID.randomUUID() + ".json"), own.toJson(), parts);
            Coverage total = merge(readUnchanged(parts, own), own);
            replace(directory.resolve(CoverageJson.FILE), Json.write(CoverageJson.write(total)), parts);
            replace(directory.resolve(Coverage.PAGE), CoveragePage.of(total), parts);
            return total;
        }
    }

    private static Coverage merge(Map<Path, Part> parts, Part own) throws IOException {
        List<Part> current = parts.values().stream()
                .filter(part -> part.build().equals(own.build()))
                .toList();
        Map<String, Coverage.Covered> merged = new LinkedHashMap<>();
        Extent extent = new Extent();
        for (Part part : current) {
            part.coverage()
                    .conditions()
                    .forEach(condition -> merged.computeIfAbsent(condition.id(), id -> condition)
                            .addAll(condition));
            extent.addAll(part.coverage().extent());
        }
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
        return new Coverage(
                merged.values().stream()
                        .sorted(Comparator.comparing(
                                condition -> condition.path().get(0)))
                        .toList(),
                own.coverage().includesAudit(),
                extent);
    }

    private static void noteTestsNotRun(List<Part> parts, Extent extent) {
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

    /** A JVM that is killed meanwhile leaves the old file whole, and the next writer overwrites the draft. */
    private static void replace(Path file, String content, Path parts) throws IOException {
        Path draft = Files.write(parts.resolve("draft"), content.getBytes(StandardCharsets.UTF_8));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
