package dev.conditiontest.internal.classpath;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.util.FileSystemUtils;

/** A temporary directory that is deleted, with all that it holds, when closed. */
public final class ScratchDirectory implements AutoCloseable {

    private final Path root;

    public ScratchDirectory() {
        try {
            this.root = Files.createTempDirectory("condition-test-");
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public URL url() {
        return url("");
    }

    public Path path() {
        return root;
    }

    URL url(String resource) {
        return new DirectoryEntry(root).url(resource);
    }

    public void write(String resource, byte[] content) {
        try {
            Path file = resolve(resource);
            Files.createDirectories(file.getParent());
            Files.write(file, content);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    void createDirectory(String resource) {
        try {
            Files.createDirectories(resolve(resource));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    public void close() {
        try {
            FileSystemUtils.deleteRecursively(root);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Path resolve(String resource) {
        Path file = root.resolve(resource).normalize();
        if (!file.startsWith(root)) {
            throw new IllegalArgumentException(resource + " lies outside its class path entry");
        }
        return file;
    }
}
