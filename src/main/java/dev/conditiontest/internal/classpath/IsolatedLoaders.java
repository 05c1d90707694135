package dev.conditiontest.internal.classpath;

import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Keeps one loader for each exclusion, for as long as that is useful. */
public final class IsolatedLoaders {

    /** How many unused loaders stay warm. They are held softly, so a JVM that is short of memory drops them. */
    private static final int KEPT_WARM = 12;

    private static final Map<Key, WeakReference<IsolatedClassLoader>> ALIVE = new HashMap<>();
    private static final Map<Key, SoftReference<IsolatedClassLoader>> WARM = new LinkedHashMap<>(16, 0.75f, true);
    private static int runs;

    private record Key(ClassPath classPath, Exclusion exclusion) {}

    private IsolatedLoaders() {}

    public static synchronized IsolatedClassLoader get(
            Class<?> testClass, ClassPathChange change, Function<IsolatedClassLoader, ClassAdapter> adapters) {
        Key key = new Key(change.classPath(testClass), change.exclusion());
        WeakReference<IsolatedClassLoader> known = ALIVE.get(key);
        IsolatedClassLoader loader = known == null ? null : known.get();
        if (loader == null) {
            loader = create(testClass, change, adapters);
            ALIVE.values().removeIf(reference -> reference.get() == null);
            ALIVE.put(key, new WeakReference<>(loader));
            Preloading.start(loader);
        }
        WARM.put(key, new SoftReference<>(loader));
        if (WARM.size() > KEPT_WARM) {
            WARM.remove(WARM.keySet().iterator().next());
        }
        return loader;
    }

    /** One that nothing has used, and that is not kept. */
    public static IsolatedClassLoader create(
            Class<?> testClass, ClassPathChange change, Function<IsolatedClassLoader, ClassAdapter> adapters) {
        return new IsolatedClassLoader(
                testClass.getClassLoader(), change.classPath(testClass), change.exclusion(), adapters);
    }

    public static synchronized void runStarted() {
        runs++;
    }

    /** After the last test run in this JVM, closes the jars and deletes the temporary files. Loaders stay usable. */
    public static synchronized void runFinished() {
        if (--runs == 0) {
            Preloading.stop();
            FilteredCopies.deleteAll();
            ClassPath.releaseAll();
        }
    }
}
