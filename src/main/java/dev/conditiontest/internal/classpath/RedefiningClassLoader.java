package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.Optional;
import java.util.jar.Manifest;

/**
 * Defines classes a second time that its parent has too. It is a {@link URLClassLoader} because scanners look there.
 */
public abstract class RedefiningClassLoader extends URLClassLoader {
    static {
        registerAsParallelCapable();
    }

    RedefiningClassLoader(ClassLoader parent) {
        super(new URL[0], parent);
    }

    /** This loader's class of that name, or nothing if it is excluded or cannot be linked without what is. */
    public Optional<Class<?>> counterpartOf(Class<?> type) {
        try {
            return Optional.of(type.isPrimitive() ? type : Class.forName(type.getName(), false, this));
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            return Optional.empty();
        }
    }

    // Libraries read their own version from their package.
    void definePackageOf(String className, ClassPathEntry entry) {
        String name = Names.packageOf(className);
        if (name.isEmpty() || getDefinedPackage(name) != null) {
            return;
        }
        Manifest manifest = entry.manifest();
        try {
            if (manifest != null) {
                definePackage(name, manifest, entry.url());
            }
        } catch (IllegalArgumentException raced) {
            // Another thread has just defined it.
        }
    }
}
