package dev.conditiontest.internal.snapshot;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Which tests have written which snapshots in this run. Callers hold the lock. */
public final class Writes {
    static final Object LOCK = new Object();

    private static final Map<Path, Write> BY_FILE = new HashMap<>();

    private record Write(Set<Caller> callers, String content) {}

    private Writes() {}

    /** The name of another test that has put something else into the file. */
    static Optional<String> rivalOf(Path file, Caller caller, String content) {
        return Stream.ofNullable(BY_FILE.get(identityOf(file)))
                .filter(earlier -> !earlier.content().equals(content))
                .flatMap(earlier -> earlier.callers().stream())
                .filter(other -> !other.equals(caller))
                .map(Caller::name)
                .findFirst();
    }

    static void note(Path file, Caller caller, String content) {
        Write earlier = BY_FILE.get(identityOf(file));
        Write write = earlier != null && earlier.content().equals(content)
                ? earlier
                : new Write(new LinkedHashSet<>(), content);
        write.callers().add(caller);
        BY_FILE.put(identityOf(file), write);
    }

    public static void runFinished() {
        synchronized (LOCK) {
            BY_FILE.clear();
        }
    }

    private static Path identityOf(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException notWrittenYet) {
            return file.toAbsolutePath().normalize();
        }
    }
}
