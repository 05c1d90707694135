package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import java.lang.reflect.Modifier;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Opcodes;

/** Empty classes that take the place of absent types in a test class, so that the JVM can verify and reflect on it. */
public final class Tombstones {

    private static final String PREFIX = "$absent.";

    private Tombstones() {}

    public static boolean isTombstone(String className) {
        return className.startsWith(PREFIX);
    }

    /** The name of a type with any tombstone in it replaced by the type that it stands for. */
    public static String originalName(String typeName) {
        return typeName.replace(PREFIX, "");
    }

    static String internalNameFor(String internalName) {
        return PREFIX.replace('.', '/') + internalName;
    }

    /** The verifier only asks what a class extends, so that is all that a tombstone keeps. */
    static byte[] generate(String name, IsolatedClassLoader loader) throws ClassNotFoundException {
        Class<?> original = Class.forName(originalName(name), false, loader.getParent());
        int kind = original.isInterface() ? Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT : 0;
        ClassWriter writer = new ClassWriter(0);
        writer.visit(
                Opcodes.V17, Opcodes.ACC_PUBLIC | kind, name.replace('.', '/'), null, parentOf(original, loader), null);
        return writer.toByteArray();
    }

    private static String parentOf(Class<?> original, IsolatedClassLoader loader) {
        for (Class<?> parent = original.getSuperclass(); parent != null; parent = parent.getSuperclass()) {
            String internalName = parent.getName().replace('.', '/');
            if (loader.counterpartOf(parent).isEmpty()) {
                return internalNameFor(internalName);
            }
            if (Modifier.isPublic(parent.getModifiers()) && !parent.isSealed()) {
                return internalName;
            }
        }
        return "java/lang/Object";
    }
}
