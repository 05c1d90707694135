package dev.conditiontest.internal.classpath;

/** Defines classes that were generated at run time. */
public final class GeneratedClasses {

    private GeneratedClasses() {}

    /** In a class loader of its own, so that it can be unloaded. It sees only the public types of the parent. */
    public static Class<?> define(String name, byte[] bytes, ClassLoader parent) {
        return new ClassLoader(parent) {
            Class<?> define() {
                return defineClass(name, bytes, 0, bytes.length);
            }
        }.define();
    }
}
