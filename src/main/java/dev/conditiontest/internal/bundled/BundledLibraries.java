package dev.conditiontest.internal.bundled;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Defines bundled jars, and the one package of ours that is written against them. They lie in our jar as resources, so
 * no condition, scan or service lookup of a user finds them, and they see nothing of the user's class path.
 */
public final class BundledLibraries extends ClassLoader {
    private static final ClassLoader HOME = BundledLibraries.class.getClassLoader();

    private final String adapterPackage;
    private final Map<String, byte[]> files = new HashMap<>();

    private BundledLibraries(String adapterPackage, List<String> jars) throws IOException {
        super("condition-test-bundled", getPlatformClassLoader());
        this.adapterPackage = adapterPackage;
        for (String jar : jars) {
            try (ZipInputStream in = new ZipInputStream(open("META-INF/condition-test/" + jar + ".jar"))) {
                for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                    files.putIfAbsent(entry.getName(), in.readAllBytes());
                }
            }
        }
    }

    /** An instance of the adapter, in a new loader that has these jars. */
    public static <T> T load(Class<T> type, String adapter, String... jars) {
        try {
            return type.cast(new BundledLibraries(adapter.substring(0, adapter.lastIndexOf('.') + 1), List.of(jars))
                    .loadClass(adapter)
                    .getConstructor()
                    .newInstance());
        } catch (IOException | ReflectiveOperationException failure) {
            throw new IllegalStateException("The jar of condition-test is damaged: cannot load " + adapter, failure);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        String file = name.replace('.', '/') + ".class";
        byte[] bytes = files.get(file);
        if (name.startsWith(adapterPackage)) {
            try (InputStream in = open(file)) {
                bytes = in.readAllBytes();
            } catch (IOException absent) {
                throw new ClassNotFoundException(name, absent);
            }
        } else if (name.startsWith("dev.conditiontest.")) {
            return HOME.loadClass(name);
        }
        if (bytes == null) {
            throw new ClassNotFoundException(name);
        }
        return defineClass(name, bytes, 0, bytes.length);
    }

    @Override
    protected @Nullable URL findResource(String name) {
        byte[] bytes = files.get(name);
        try {
            return bytes == null ? null : new URL("bundled", "", -1, "/" + name, new InMemory(bytes));
        } catch (MalformedURLException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    protected Enumeration<URL> findResources(String name) {
        return Collections.enumeration(Stream.ofNullable(findResource(name)).toList());
    }

    private static InputStream open(String resource) throws IOException {
        InputStream in = HOME.getResourceAsStream(resource);
        if (in == null) {
            throw new FileNotFoundException(resource);
        }
        return in;
    }

    private static final class InMemory extends URLStreamHandler {
        private final byte[] bytes;

        InMemory(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        protected URLConnection openConnection(URL location) {
            return new URLConnection(location) {
                @Override
                public void connect() {}

                @Override
                public InputStream getInputStream() {
                    return new ByteArrayInputStream(bytes);
                }
            };
        }
    }
}
