package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** Reads class files by name. */
public final class ClassFiles {
    private ClassFiles() {}

    /** Empty if no class path has it, excluded or not. */
    public static byte[] read(String className, ClassLoader loader) {
        for (ClassLoader candidate : List.of(loader, IsolatedClassLoader.hostOf(loader))) {
            try (InputStream in = candidate.getResourceAsStream(Names.classFile(className))) {
                if (in != null) {
                    return in.readAllBytes();
                }
            } catch (IOException unreadable) {
                throw new UncheckedIOException(unreadable);
            }
        }
        return new byte[0];
    }
}
