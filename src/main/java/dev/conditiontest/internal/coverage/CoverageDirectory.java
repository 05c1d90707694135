package dev.conditiontest.internal.coverage;

import dev.conditiontest.internal.text.Json;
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
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * The directory that test runs add their coverage to. Each leaves a part; whichever finishes last has merged them all.
 * A part counts only while it is of the current build and its classes have not changed.
 */
final class CoverageDirectory {

    private static final String PARTS = ".parts";

    private CoverageDirectory() {}

    /** Synchronized because a file lock keeps out other processes, but not other threads. */
    static synchronized Coverage add(Path directory, Coverage own, String build, Set<Path> classDirectories)
            throws IOException {
        Path parts = Files.createDirectories(directory.resolve(PARTS));
        try (FileChannel channel =
                        FileChannel.open(parts.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock ignored = channel.lock()) {
            Map<String, Object> part = CoverageJson.write(own);
            part.put("build", build);
            part.put(
                    "directories", classDirectories.stream().map(Path::toString).toList());
            String fingerprint = Builds.fingerprint(classDirectories);
            part.put("fingerprint", fingerprint);
            replace(parts.resolve(UUID.randomUUID() + ".json"), Json.write(part), parts);
            Map<List<Path>, String> fingerprints = new HashMap<>(Map.of(List.copyOf(classDirectories), fingerprint));
            Coverage total = new Coverage(merge(parts, build, fingerprints), own.includesAudit());
            replace(directory.resolve(CoverageJson.FILE), Json.write(CoverageJson.write(total)), parts);
            replace(directory.resolve(Coverage.PAGE), CoveragePage.of(total), parts);
            return total;
        }
    }

    private static List<Coverage.Covered> merge(Path parts, String build, Map<List<Path>, String> fingerprints)
            throws IOException {
        Map<String, Coverage.Covered> merged = new LinkedHashMap<>();
        try (DirectoryStream<Path> files = Files.newDirectoryStream(parts, "*.json")) {
            for (Path file : files) {
                Optional<Coverage> part = readIfCurrent(file, build, fingerprints);
                if (part.isEmpty()) {
                    Files.delete(file);
                }
                part.ifPresent(coverage -> coverage.conditions()
                        .forEach(condition -> merged.computeIfAbsent(condition.id(), id -> condition)
                                .addAll(condition)));
            }
        }
        return merged.values().stream()
                .sorted(Comparator.comparing(condition -> condition.path().get(0)))
                .toList();
    }

    private static Optional<Coverage> readIfCurrent(Path file, String build, Map<List<Path>, String> fingerprints)
            throws IOException {
        try {
            Object json = Json.parse(new String(Files.readAllBytes(file), StandardCharsets.UTF_8));
            if (!CoverageJson.field(json, "build", String.class).equals(build)) {
                return Optional.empty();
            }
            List<Path> directories = ((List<?>) CoverageJson.field(json, "directories", List.class))
                    .stream().map(name -> Path.of(name.toString())).toList();
            if (!fingerprints.containsKey(directories)) {
                fingerprints.put(directories, Builds.fingerprint(directories));
            }
            boolean unchanged =
                    CoverageJson.field(json, "fingerprint", String.class).equals(fingerprints.get(directories));
            return unchanged ? Optional.of(CoverageJson.read(json)) : Optional.empty();
        } catch (IllegalArgumentException damaged) {
            return Optional.empty();
        }
    }

    /** A JVM that is killed meanwhile leaves the old file whole, and the next writer overwrites the draft. */
    private static void replace(Path file, String content, Path parts) throws IOException {
        Path draft = Files.write(parts.resolve("draft"), content.getBytes(StandardCharsets.UTF_8));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
