package dev.conditiontest.internal.classpath;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** A jar, opened once for all loaders and read as the running Java version sees it. */
final class JarFileEntry extends ClassPathEntry {

    // Each loader defines much the same classes, so they are inflated once.
    private final Map<String, ClassFile> classFiles = new ConcurrentHashMap<>();
    private volatile @Nullable JarFile open;

    JarFileEntry(Path path) {
        super(path);
    }

    @Override
    public boolean contains(String resource) {
        return jar().getJarEntry(resource) != null;
    }

    @Override
    public List<String> resources() {
        return jar().versionedStream()
                .filter(entry -> !entry.isDirectory())
                .map(JarEntry::getName)
                .toList();
    }

    @Override
    URL url(String resource) {
        String stored = entry(resource).getRealName();
        return resolve("jar:" + url() + "!/", stored.equals(resource + "/") ? resource : stored);
    }

    @Override
    InputStream open(String resource) throws IOException {
        return jar().getInputStream(entry(resource));
    }

    @Override
    ClassFile classFile(String resource) {
        return classFiles.computeIfAbsent(resource, name -> {
            JarEntry entry = entry(name);
            try (InputStream in = jar().getInputStream(entry)) {
                // The signers are known only once the entry has been read to its end.
                return new ClassFile(in.readAllBytes(), new CodeSource(url(), entry.getCodeSigners()));
            } catch (IOException failure) {
                throw new UncheckedIOException("Cannot read " + name + " in " + path(), failure);
            }
        });
    }

    @Override
    @Nullable
    Manifest manifest() {
        try {
            return jar().getManifest();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    @Override
    synchronized void release() {
        JarFile jar = open;
        open = null;
        classFiles.clear();
        try {
            if (jar != null) {
                jar.close();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private JarEntry entry(String resource) {
        return requireNonNull(jar().getJarEntry(resource), resource);
    }

    private JarFile jar() {
        JarFile jar = open;
        return jar != null ? jar : openJar();
    }

    private synchronized JarFile openJar() {
        try {
            JarFile jar = open;
            if (jar == null) {
                jar = new JarFile(path().toFile(), true, ZipFile.OPEN_READ, JarFile.runtimeVersion());
                open = jar;
            }
            return jar;
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot open " + path(), failure);
        }
    }
}
