package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.classpath.IsolatedLoaders;

/** Isolated loaders in which test classes, unlike any other class, may name absent types. */
public final class TwinLoaders {

    private TwinLoaders() {}

    public static IsolatedClassLoader get(Class<?> testClass, ClassPathChange change) {
        return IsolatedLoaders.get(testClass, change, TestClassRewriter::new);
    }

    public static IsolatedClassLoader create(Class<?> testClass, ClassPathChange change) {
        return IsolatedLoaders.create(testClass, change, TestClassRewriter::new);
    }

    public static Class<?> loadTestClass(Class<?> testClass, IsolatedClassLoader loader) throws ClassNotFoundException {
        ((TestClassRewriter) loader.adapter()).register(testClass);
        return loader.loadClass(testClass.getName());
    }
}
