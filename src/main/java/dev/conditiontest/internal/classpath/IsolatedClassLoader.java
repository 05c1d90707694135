package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Defines the whole class path again, less an exclusion. The loader that refuses a class is then also the one that the
 * code under test links through, which is what makes the absence real.
 *
 * <p>Its parent, the host, is asked for nothing but the {@link SharedTypes}.
 */
public final class IsolatedClassLoader extends RedefiningClassLoader {

    static {
        registerAsParallelCapable();
    }

    private final ClassPath classPath;
    private final Exclusion exclusion;
    private final List<ClassPathEntry> entries;
    private final SharedTypes shared;
    private final ClassAdapter adapter;

    IsolatedClassLoader(
            ClassLoader host,
            ClassPath classPath,
            Exclusion exclusion,
            Function<IsolatedClassLoader, ClassAdapter> adapters) {
        super(host);
        this.classPath = classPath;
        this.exclusion = exclusion;
        this.entries = classPath.entries().stream()
                .filter(entry -> !exclusion.entries().contains(entry))
                .toList();
        this.shared = new SharedTypes(classPath, exclusion);
        this.adapter = adapters.apply(this);
    }

    /** The loader behind the isolated one that this loader is or stands on; without one, this loader itself. */
    public static ClassLoader hostOf(ClassLoader loader) {
        return Stream.iterate(loader, Objects::nonNull, ClassLoader::getParent)
                .filter(IsolatedClassLoader.class::isInstance)
                .findFirst()
                .map(ClassLoader::getParent)
                .orElse(loader);
    }

    /** Whether the class exists outside this loader and the exclusion removes it. */
    public boolean excludes(String className) {
        return exclusion.removes(className, classPath);
    }

    public ClassAdapter adapter() {
        return adapter;
    }

    public Exclusion exclusion() {
        return exclusion;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (exclusion.hides(Names.classFile(name))) {
            throw new ClassNotFoundException(name);
        }
        if (Jdk.ownsPackageOf(name)) {
            return getPlatformClassLoader().loadClass(name);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            return loaded != null ? loaded : findClass(name);
        }
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
        byte[] generated = adapter.generate(name);
        if (generated != null) {
            return defineClass(name, generated, 0, generated.length);
        }
        String resource = Names.classFile(name);
        ClassPathEntry entry = entryOf(resource);
        if (shared.contains(name) && (entry != null || !excludes(name))) {
            return getParent().loadClass(name);
        }
        if (entry == null) {
            // Agents add their classes to the boot class path.
            return getPlatformClassLoader().loadClass(name);
        }
        ClassPathEntry.ClassFile classFile = entry.classFile(resource);

        definePackageOf(name, entry);
        byte[] bytes = adapter.adapt(name, classFile.toDefine(), entry);
        // A test class is adapted, and must not be defined before it is known as one.
        if (entry.isJar() && bytes == classFile.toDefine()) {
            Preloading.note(name);
        }
        return defineClass(name, bytes, 0, bytes.length, classFile.source());
    }

    /** The class file that this loader would define, or null for an absent, a shared or a JDK class. */
    public byte @Nullable [] ownClassFile(String className) {
        String resource = Names.classFile(className);
        ClassPathEntry entry = Jdk.ownsPackageOf(className) || shared.contains(className) ? null : entryOf(resource);
        return entry == null ? null : entry.classFile(resource).bytes();
    }

    @Override
    public @Nullable URL getResource(String name) {
        URL jdk = exclusion.hides(name) ? null : getPlatformClassLoader().getResource(name);
        return jdk != null ? jdk : findResource(name);
    }

    @Override
    public Enumeration<URL> getResources(String name) throws IOException {
        List<URL> all = new ArrayList<>();
        if (!exclusion.hides(name)) {
            all.addAll(Collections.list(getPlatformClassLoader().getResources(name)));
            all.addAll(Collections.list(findResources(name)));
        }
        return Collections.enumeration(all);
    }

    @Override
    public @Nullable URL findResource(String name) {
        ClassPathEntry entry = entryOf(name);
        return entry == null ? null : urlOf(name, entry);
    }

    @Override
    public Enumeration<URL> findResources(String name) {
        // The filtered copy of a jar is a directory, and scanners find directories by asking for their roots.
        return Collections.enumeration(entries.stream()
                .filter(entry -> entry.contains(name) || (name.isEmpty() && exclusion.hidesBelow("", entry)))
                .map(entry -> urlOf(name, entry))
                .toList());
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        if (exclusion.hides(name)) {
            return null;
        }
        ClassPathEntry entry = entryOf(name);
        if (entry == null) {
            return getPlatformClassLoader().getResourceAsStream(name);
        }
        return new ByteArrayInputStream(
                name.endsWith(".class") ? entry.classFile(name).bytes() : entry.read(name));
    }

    @Override
    public URL[] getURLs() {
        return entries.stream()
                .map(entry -> exclusion.hidesBelow("", entry) ? FilteredCopies.of(entry, "", exclusion) : entry.url())
                .toArray(URL[]::new);
    }

    private @Nullable ClassPathEntry entryOf(String resource) {
        ClassPathEntry first = exclusion.hides(resource) ? null : classPath.firstWith(resource);
        return first == null || !exclusion.entries().contains(first)
                ? first
                : entries.stream()
                        .filter(entry -> entry.contains(resource))
                        .findFirst()
                        .orElse(null);
    }

    private URL urlOf(String resource, ClassPathEntry entry) {
        String directory = resource.isEmpty() || resource.endsWith("/") ? resource : resource + "/";
        return exclusion.hidesBelow(directory, entry)
                ? FilteredCopies.of(entry, directory, exclusion)
                : entry.url(resource);
    }
}
