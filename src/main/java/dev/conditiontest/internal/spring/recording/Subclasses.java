package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.classpath.GeneratedClasses;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;

/** Generates small subclasses. */
public final class Subclasses {

    private Subclasses() {}

    /** A public class whose constructor calls the base's constructor without parameters. */
    public static ClassWriter start(String name, Class<?> base, String... interfaces) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(
                Opcodes.V17, Opcodes.ACC_PUBLIC, name.replace('.', '/'), null, Type.getInternalName(base), interfaces);
        addCall(writer, "<init>", Opcodes.INVOKESPECIAL, base, "<init>", "()V");
        return writer;
    }

    /** Adds a public method that calls another one on {@code this}, with the same objects as arguments. */
    public static void addCall(
            ClassWriter writer, String name, int opcode, Class<?> owner, String target, String descriptor) {
        MethodVisitor method = writer.visitMethod(Opcodes.ACC_PUBLIC, name, descriptor, null, null);
        method.visitCode();
        for (int index = 0; index <= Type.getArgumentTypes(descriptor).length; index++) {
            method.visitVarInsn(Opcodes.ALOAD, index);
        }
        method.visitMethodInsn(opcode, Type.getInternalName(owner), target, descriptor, owner.isInterface());
        method.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
        method.visitMaxs(0, 0);
        method.visitEnd();
    }

    /** A new class with nothing but that annotation. */
    public static Class<?> emptyClassWith(Class<?> annotation) {
        String name = "application." + annotation.getSimpleName() + "Configuration";
        ClassWriter writer = start(name, Object.class);
        writer.visitAnnotation(Type.getDescriptor(annotation), true).visitEnd();
        return GeneratedClasses.define(name, writer.toByteArray(), annotation.getClassLoader());
    }
}
