package dev.conditiontest.internal.pages;

import dev.conditiontest.internal.buildtool.GradleBuild;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.UUID;

/** A report's directory, to which the JVMs of one build each add a part. */
public final class SharedDirectory {
    private final Path parts;

    /** What is done while no other thread or process writes there. */
    public interface Work<T> {
        T in(SharedDirectory directory) throws IOException;
    }

    private SharedDirectory(Path parts) {
        this.parts = parts;
    }

    /** Synchronized because a file lock keeps out other processes, but not other threads. */
    public static synchronized <T> T locked(Path directory, String partsName, Work<T> work) throws IOException {
        Path parts = Files.createDirectories(directory.resolve(partsName));
        try (FileChannel channel =
                        FileChannel.open(parts.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
                FileLock ignored = channel.lock()) {
            return work.in(new SharedDirectory(parts));
        }
    }

    public Path parts() {
        return parts;
    }

    /** The file for a part. Under our Gradle plugin its name shows which task it is of. */
    public Path partNamed(UUID name) {
        return parts.resolve(GradleBuild.current()
                        .flatMap(build -> build.value("partPrefix"))
                        .orElse("") + name + ".json");
    }

    /** A JVM that is killed meanwhile leaves the old file whole, and the next writer overwrites the draft. */
    public void replace(Path file, String content) throws IOException {
        Path draft = Files.write(parts.resolve("draft"), content.getBytes(StandardCharsets.UTF_8));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
