package dev.conditiontest.internal.audit.checks;

import org.springframework.util.ClassUtils;

/** Compares types that are known by name. */
final class Subtypes {

    private Subtypes() {}

    /** False if either cannot be loaded. */
    static boolean isSubtype(String type, String supertype, ClassLoader loader) {
        try {
            return ClassUtils.forName(supertype, loader).isAssignableFrom(ClassUtils.forName(type, loader));
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }
}
