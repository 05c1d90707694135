package dev.conditiontest.internal.coverage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Tells the test JVMs of one build from those of an earlier one. */
final class Builds {

    private Builds() {}

    /** The JVM that runs the build: Maven itself, or the nearest JVM above a fork. Failing that, the parent process. */
    static String current() {
        ProcessHandle self = ProcessHandle.current();
        boolean insideMaven = System.getProperty("sun.java.command", "").contains("plexus.classworlds");
        ProcessHandle owner = insideMaven
                ? self
                : Stream.iterate(self.parent(), Optional::isPresent, process -> process.flatMap(ProcessHandle::parent))
                        .flatMap(Optional::stream)
                        // Surefire starts its forks through a shell. Anything farther up may outlive the build.
                        .limit(2)
                        .filter(process -> process.info().command().orElse("").matches("(?i).*javaw?(\\.exe)?"))
                        .findFirst()
                        .or(self::parent)
                        .orElse(self);
        return owner.pid() + "@"
                + owner.info().startInstant().map(Instant::toString).orElse("");
    }

    /** Changes whenever a class or an imports file in the directories does. */
    static String fingerprint(Collection<Path> directories) throws IOException {
        CRC32 checksum = new CRC32();
        for (Path directory : directories) {
            try (Stream<Path> files = Files.isDirectory(directory) ? Files.walk(directory) : Stream.empty()) {
                for (Path file : files.filter(path -> path.toString().matches(".*\\.(class|imports)"))
                        .sorted()
                        .toList()) {
                    checksum.update(file.toString().getBytes(StandardCharsets.UTF_8));
                    checksum.update(Files.readAllBytes(file));
                }
            }
        }
        return Long.toHexString(checksum.getValue());
    }
}
