package dev.conditiontest.internal.classpath;

import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import java.util.List;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A class directory. Nothing is remembered, since a test may write to it. */
final class DirectoryEntry extends ClassPathEntry {

    DirectoryEntry(Path path) {
        super(path);
    }

    @Override
    public boolean contains(String resource) {
        return !resource.startsWith("/")
                && !resource.startsWith("..")
                && file(resource).exists();
    }

    @Override
    public List<String> resources() {
        try (Stream<Path> files = Files.walk(path())) {
            return files.filter(Files::isRegularFile)
                    .map(file -> path().relativize(file).toString().replace(File.separatorChar, '/'))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    URL url(String resource) {
        return resolve(url().toString(), resource);
    }

    @Override
    InputStream open(String resource) throws IOException {
        return file(resource).isDirectory() ? url(resource).openStream() : new FileInputStream(file(resource));
    }

    @Override
    ClassFile classFile(String resource) {
        return new ClassFile(read(resource), new CodeSource(url(), (CodeSigner[]) null));
    }

    @Override
    @Nullable
    Manifest manifest() {
        return null;
    }

    @Override
    void release() {}

    private File file(String resource) {
        return new File(path().toFile(), resource);
    }
}
