package dev.conditiontest.internal.classpath;

import org.jspecify.annotations.Nullable;

/** Has a say in the classes that an isolated loader defines. */
public interface ClassAdapter {

    /** The bytes of a class that no class path has, or null if the name is not one of the adapter's. */
    byte @Nullable [] generate(String className) throws ClassNotFoundException;

    /** The bytes to define in place of those in the entry. */
    byte[] adapt(String className, byte[] bytes, ClassPathEntry entry);
}
