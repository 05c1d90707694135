package dev.conditiontest.internal.classpath;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Enumeration;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * Makes an isolated loader look like the application class loader to the classes that it defines: its parent is the
 * platform loader, and it is the system loader. Otherwise a scanner that climbs the parents would find the excluded
 * jars.
 *
 * <p>Its real parent has to be the host, or Mockito could not define mocks beside the types that they mock.
 */
public final class LoaderCalls {

    private static final String SELF = LoaderCalls.class.getName().replace('.', '/');
    private static final Set<String> LOADERS = Set.of("java/lang/ClassLoader", "java/net/URLClassLoader");
    private static final Set<String> SYSTEM_CALLS =
            Set.of("getSystemClassLoader", "getSystemResource", "getSystemResources", "getSystemResourceAsStream");

    /** On meeting the system loader it reads {@code java.class.path}, which still names the excluded jars. */
    private static final String SPRING_SCANNER =
            "org/springframework/core/io/support/PathMatchingResourcePatternResolver";

    private LoaderCalls() {}

    public static @Nullable ClassLoader getParent(ClassLoader loader) {
        return loader instanceof IsolatedClassLoader ? ClassLoader.getPlatformClassLoader() : loader.getParent();
    }

    public static ClassLoader getSystemClassLoader(Class<?> caller) {
        return caller.getClassLoader();
    }

    public static @Nullable URL getSystemResource(String name, Class<?> caller) {
        return caller.getClassLoader().getResource(name);
    }

    public static Enumeration<URL> getSystemResources(String name, Class<?> caller) throws IOException {
        return caller.getClassLoader().getResources(name);
    }

    public static @Nullable InputStream getSystemResourceAsStream(String name, Class<?> caller) {
        return caller.getClassLoader().getResourceAsStream(name);
    }

    /** The same array if the class makes none of these calls. */
    static byte[] redirect(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.ISO_8859_1);
        if (!(text.contains("\0\tgetParent") && text.contains("()Ljava/lang/ClassLoader;"))
                && !(text.contains("getSystem") && SYSTEM_CALLS.stream().anyMatch(text::contains))) {
            return bytes;
        }
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        String caller = reader.getClassName();
        // Class literals, which name the caller, came with Java 5.
        boolean system = !caller.equals(SPRING_SCANNER) && reader.readUnsignedShort(6) >= Opcodes.V1_5;
        AtomicBoolean changed = new AtomicBoolean();
        reader.accept(
                new ClassVisitor(SpringAsmInfo.ASM_VERSION, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access,
                            String method,
                            String type,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        return new MethodVisitor(api, super.visitMethod(access, method, type, signature, exceptions)) {
                            @Override
                            public void visitMethodInsn(
                                    int opcode, String owner, String name, String descriptor, boolean isInterface) {
                                if (LOADERS.contains(owner) && name.equals("getParent")) {
                                    super.visitMethodInsn(
                                            Opcodes.INVOKESTATIC,
                                            SELF,
                                            name,
                                            descriptor.replace("()", "(Ljava/lang/ClassLoader;)"),
                                            false);
                                    changed.set(true);
                                } else if (LOADERS.contains(owner) && system && SYSTEM_CALLS.contains(name)) {
                                    super.visitLdcInsn(Type.getObjectType(caller));
                                    super.visitMethodInsn(
                                            Opcodes.INVOKESTATIC,
                                            SELF,
                                            name,
                                            descriptor.replace(")", "Ljava/lang/Class;)"),
                                            false);
                                    changed.set(true);
                                } else {
                                    super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
                                }
                            }
                        };
                    }
                },
                0);
        return changed.get() ? writer.toByteArray() : bytes;
    }
}
