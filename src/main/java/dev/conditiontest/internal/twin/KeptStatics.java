package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.FreshClassLoader;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * Has a second copy of a test's class take its static fields from the first, in place of running its initializer. That
 * may have started a container, and {@code @BeforeAll} may have set more.
 */
public final class KeptStatics {
    private KeptStatics() {}

    /** Enums and interfaces stay as they are. */
    public static byte[] adapt(byte[] bytes) {
        ClassReader reader = new ClassReader(bytes);
        if ((reader.getAccess() & (Opcodes.ACC_ENUM | Opcodes.ACC_INTERFACE | Opcodes.ACC_SYNTHETIC)) != 0) {
            return bytes;
        }
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        reader.accept(
                new ClassVisitor(SpringAsmInfo.ASM_VERSION, writer) {
                    private boolean hasStatics;

                    @Override
                    public FieldVisitor visitField(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            @Nullable Object constant) {
                        boolean isKept = Modifier.isStatic(access) && constant == null;
                        hasStatics |= isKept;
                        return super.visitField(
                                isKept ? access & ~Opcodes.ACC_FINAL : access, name, descriptor, signature, constant);
                    }

                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        return name.equals("<clinit>")
                                ? null
                                : super.visitMethod(access, name, descriptor, signature, exceptions);
                    }

                    @Override
                    public void visitEnd() {
                        if (hasStatics) {
                            MethodVisitor initializer =
                                    super.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
                            initializer.visitLdcInsn(Type.getObjectType(reader.getClassName()));
                            initializer.visitMethodInsn(
                                    Opcodes.INVOKESTATIC,
                                    Type.getInternalName(KeptStatics.class),
                                    "fill",
                                    "(Ljava/lang/Class;)V",
                                    false);
                            initializer.visitInsn(Opcodes.RETURN);
                            initializer.visitMaxs(0, 0);
                        }
                    }
                },
                0);
        return writer.toByteArray();
    }

    /** The initializer of an adapted class. */
    public static void fill(Class<?> copy) throws ClassNotFoundException {
        FreshClassLoader loader = (FreshClassLoader) copy.getClassLoader();
        Class<?> original = Class.forName(copy.getName(), true, loader.base());
        ValueCopier copier = new ValueCopier(loader);
        for (Field field : copy.getDeclaredFields()) {
            if (Modifier.isStatic(field.getModifiers())
                    && !Modifier.isFinal(field.getModifiers())
                    && !field.getName().startsWith("$jacoco")) {
                Field source = Fields.named(original, field.getName());
                Object value = Fields.get(source, null);
                // What names no redefined type stays the very object, so that the test sees what is done to it.
                boolean isShared = Stream.of(
                                field.getGenericType().getTypeName().split("[^\\w.$]+", -1))
                        .noneMatch(name -> !name.isEmpty() && loader.redefines(name));
                Fields.set(
                        field, null, value == null || isShared ? value : copier.copyOrForward(value, source.getType()));
            }
        }
    }
}
