package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.io.InputStream;
import java.net.URL;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Defines the classes of a few entries again, and takes all other classes and every resource from its parent. */
public class FreshClassLoader extends RedefiningClassLoader {
    static {
        registerAsParallelCapable();
    }

    private final ClassLoader base;
    private final ClassPath classPath;
    private final Set<ClassPathEntry> entries;
    private final BiFunction<String, byte[], byte[]> adapter;

    /** The parent is the base, or a loader that adds resources to it. */
    protected FreshClassLoader(
            ClassLoader parent,
            ClassLoader base,
            ClassPath classPath,
            Set<ClassPathEntry> entries,
            BiFunction<String, byte[], byte[]> adapter) {
        super(parent);
        this.base = base;
        this.classPath = classPath;
        this.entries = entries;
        this.adapter = adapter;
    }

    /** The loader that it stands on, if it is a fresh one, which has the same class files and lives longer. */
    public static ClassLoader unwrap(ClassLoader loader) {
        return loader instanceof FreshClassLoader ? loader.getParent() : loader;
    }

    /** The loader that decides what the classes link against. A fresh one defines the same bytes again. */
    public static ClassLoader baseOf(ClassLoader loader) {
        return loader instanceof FreshClassLoader fresh ? fresh.base : loader;
    }

    /** It defines the classes that this one does not. */
    public ClassLoader base() {
        return base;
    }

    public boolean redefines(String className) {
        return entryOf(className).isPresent();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            Optional<ClassPathEntry> entry = entryOf(name);
            if (entry.isPresent()) {
                return define(name, entry.get());
            }
        }
        // By way of the JVM, which remembers the parent's answers.
        return Class.forName(name, false, getParent());
    }

    @Override
    public @Nullable InputStream getResourceAsStream(String name) {
        return getParent().getResourceAsStream(name);
    }

    @Override
    public @Nullable URL getResource(String name) {
        return getParent().getResource(name);
    }

    private Class<?> define(String name, ClassPathEntry entry) {
        ClassPathEntry.ClassFile file = entry.classFile(Names.classFile(name));
        byte[] bytes = adapter.apply(
                name,
                base instanceof IsolatedClassLoader isolated
                        ? isolated.adapter().adapt(name, file.toDefine(), entry)
                        : file.bytes());
        definePackageOf(name, entry);
        return defineClass(name, bytes, 0, bytes.length, file.source());
    }

    private Optional<ClassPathEntry> entryOf(String className) {
        String file = Names.classFile(className);
        return Jdk.ownsPackageOf(className)
                        || entries.stream().noneMatch(entry -> entry.contains(file))
                        || (base instanceof IsolatedClassLoader isolated && isolated.excludes(className))
                ? Optional.empty()
                : classPath.entryOf(className).filter(entries::contains);
    }
}
