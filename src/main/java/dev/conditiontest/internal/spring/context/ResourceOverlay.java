package dev.conditiontest.internal.spring.context;

import dev.conditiontest.internal.classpath.ScratchDirectory;
import dev.conditiontest.internal.scenario.InvalidTestException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.InvalidPathException;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.core.SmartClassLoader;

/**
 * Puts the files of {@code @WithResource} in front of a class loader. It defines no class, and tells Spring so: a proxy
 * of a package-private class has to be defined beside that class.
 */
final class ResourceOverlay extends URLClassLoader implements SmartClassLoader {

    private final ScratchDirectory directory = new ScratchDirectory();

    ResourceOverlay(Map<String, byte[]> resources, ClassLoader parent) {
        super(new URL[0], parent);
        try {
            resources.forEach(directory::write);
        } catch (UncheckedIOException | InvalidPathException failure) {
            directory.close();
            throw new InvalidTestException(
                    "@WithResource",
                    "the resources " + new TreeSet<>(resources.keySet()) + " cannot be written as files.",
                    failure);
        }
        addURL(directory.url());
    }

    @Override
    public ClassLoader getOriginalClassLoader() {
        return getParent();
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL own = name.isEmpty() ? null : findResource(name);
        return own != null ? own : getParent().getResource(name);
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        return findResource(name) != null
                ? super.getResourceAsStream(name)
                : getParent().getResourceAsStream(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> all = Collections.list(findResources(name));
        all.addAll(Collections.list(getParent().getResources(name)));
        return Collections.enumeration(all);
    }

    void delete() {
        directory.close();
    }
}
