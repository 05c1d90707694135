package dev.conditiontest.internal.pages;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.CRC32;

/** Tells the test JVMs of one build from those of an earlier one. */
public final class Builds {

    /** Counted from the field after the command's name. */
    private static final int START_TIME_FIELD = 19;

    private Builds() {}

    /** The JVM that runs the build: Maven itself, or the nearest JVM above a fork. Failing that, the parent process. */
    public static String current() {
        ProcessHandle self = ProcessHandle.current();
        // Maven's script and its wrapper both set this property, and a fork does not inherit it.
        boolean insideMaven = System.getProperty("classworlds.conf") != null;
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
        return owner.pid() + "@" + startOf(owner);
    }

    /** Linux derives a start instant from the wall clock, so two forks disagree on it once the clock has been set. */
    private static String startOf(ProcessHandle process) {
        try {
            String stat = Files.readString(
                    Path.of("/proc", String.valueOf(process.pid()), "stat"), StandardCharsets.ISO_8859_1);
            String ticksSinceBoot = stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1)[START_TIME_FIELD];
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip() + "+" + ticksSinceBoot;
        } catch (IOException | RuntimeException notLinux) {
            return process.info().startInstant().map(Instant::toString).orElse("");
        }
    }

    /** Changes whenever a class or an imports file in the directories does, or a jar among them. */
    public static String fingerprint(Collection<Path> directories) throws IOException {
        CRC32 checksum = new CRC32();
        for (Path directory : new TreeSet<>(directories)) {
            try (Stream<Path> files = Files.exists(directory) ? Files.walk(directory) : Stream.empty()) {
                for (Path file : files.filter(path -> path.toString().matches(".*\\.(class|imports|jar)"))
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
