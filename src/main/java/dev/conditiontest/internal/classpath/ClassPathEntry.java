package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One jar or class directory. */
public abstract sealed class ClassPathEntry permits JarFileEntry, DirectoryEntry {

    /** A class file as it is stored and as it is defined, with its code source, signers included. */
    @SuppressWarnings("ArrayRecordComponent") // Handed to defineClass, never compared.
    record ClassFile(byte[] bytes, byte[] toDefine, CodeSource source) {

        ClassFile(byte[] bytes, CodeSource source) {
            this(bytes, LoaderCalls.redirect(bytes), source);
        }
    }

    private final Path path;
    private final URL url;

    ClassPathEntry(Path path) {
        this.path = path;
        this.url = toUrl(path.toUri().toASCIIString().replaceFirst("^file:///", "file:/"));
    }

    public final Path path() {
        return path;
    }

    public final boolean isJar() {
        return this instanceof JarFileEntry;
    }

    /** A name for messages: the jar's file name, or the directory from its module's on. */
    public final String name() {
        int segments = path.getNameCount();
        int shown = isJar()
                ? 1
                : ModuleLayout.projectOf(path)
                        .map(project -> segments - project.getNameCount() + 1)
                        .orElse(3);
        return path.subpath(Math.max(0, segments - shown), segments).toString().replace('\\', '/');
    }

    public abstract boolean contains(String resource);

    /** Every file, by its resource name. */
    public abstract List<String> resources();

    /** Its classes, without the descriptors of packages and modules, or anything below {@code META-INF}. */
    public Stream<String> classNames() {
        return resources().stream()
                .filter(name -> name.endsWith(".class") && !name.contains("-"))
                .map(Names::ofClassFile);
    }

    public final byte[] read(String resource) {
        try (InputStream in = open(resource)) {
            return in.readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot read " + resource + " in " + path, failure);
        }
    }

    final URL url() {
        return url;
    }

    abstract URL url(String resource);

    abstract InputStream open(String resource) throws IOException;

    abstract ClassFile classFile(String resource);

    abstract @Nullable Manifest manifest();

    /** Closes what is open. The entry opens again when it is next used. */
    abstract void release();

    static URL resolve(String base, String resource) {
        return toUrl(base
                + URLEncoder.encode(resource, StandardCharsets.UTF_8)
                        .replace("+", "%20")
                        .replace("%2F", "/")
                        .replace("%24", "$"));
    }

    private static URL toUrl(String location) {
        try {
            return URI.create(location).toURL();
        } catch (MalformedURLException failure) {
            throw new IllegalArgumentException(location, failure);
        }
    }
}
