package dev.conditiontest.internal.audit.isolation;

import dev.conditiontest.internal.classpath.GeneratedClasses;
import dev.conditiontest.internal.classpath.Instrumentations;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.net.InetAddress;
import java.security.ProtectionDomain;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/**
 * Rewrites a few methods of the JDK, so that they first call a listener: those that connect, send a datagram, look a
 * name up, or end the JVM. The JDK cannot see this library's classes, so the listener is kept in a small class in
 * {@code java.net}.
 */
final class JdkHooks implements ClassFileTransformer {

    private static final String HOLDER = "java/net/ConditionTestHook";
    private static final String FIELD = "listener";
    private static final String LISTENER = Type.getDescriptor(BiConsumer.class);
    private static final int NONE = -1;

    /**
     * A method to rewrite. The listener gets the object and the number that are in these local variables, or null for
     * each that is {@link #NONE}.
     */
    private record Target(String className, String method, String parameters, int objectSlot, int numberSlot) {}

    private static final List<Target> TARGETS = List.of(
            new Target(
                    "sun.nio.ch.Net",
                    "connect",
                    "(Ljava/net/ProtocolFamily;Ljava/io/FileDescriptor;Ljava/net/InetAddress;I)",
                    2,
                    3),
            new Target(
                    "sun.nio.ch.DatagramChannelImpl",
                    "send",
                    "(Ljava/nio/ByteBuffer;Ljava/net/SocketAddress;)",
                    2,
                    NONE),
            new Target("java.net.InetAddress", "getAllByName", "(Ljava/lang/String;)", 0, NONE),
            new Target("java.lang.Runtime", "exit", "(I)", NONE, 1),
            new Target("java.lang.Runtime", "halt", "(I)", NONE, 1));

    private final Set<Target> rewritten = ConcurrentHashMap.newKeySet();

    private JdkHooks() {}

    /** Gives the reason if it cannot be done. The listener stays for as long as the JVM runs. */
    static Optional<String> install(BiConsumer<@Nullable Object, @Nullable Object> listener) {
        return Instrumentations.attempt(instrumentation -> {
            // Another copy of this library, in another class loader, may have rewritten the methods already.
            synchronized (HOLDER) {
                if (ClassUtils.isPresent(HOLDER.replace('/', '.'), ClassLoader.getPlatformClassLoader())) {
                    addListener(Class.forName(HOLDER.replace('/', '.')), listener);
                } else {
                    addListener(defineHolder(instrumentation), listener);
                    new JdkHooks().rewrite(instrumentation);
                }
            }
        });
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            ProtectionDomain domain,
            byte[] bytes) {
        if (loader != null
                || redefined == null
                || TARGETS.stream().noneMatch(one -> one.className().equals(redefined.getName()))) {
            return null;
        }
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(reader, ClassWriter.COMPUTE_MAXS);
        reader.accept(
                new ClassVisitor(SpringAsmInfo.ASM_VERSION, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access,
                            String method,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        MethodVisitor code = super.visitMethod(access, method, descriptor, signature, exceptions);
                        for (Target target : TARGETS) {
                            if (target.className().equals(redefined.getName())
                                    && target.method().equals(method)
                                    && descriptor.startsWith(target.parameters())) {
                                return new CallingTheListener(code, target);
                            }
                        }
                        return code;
                    }
                },
                0);
        return writer.toByteArray();
    }

    private void rewrite(Instrumentation instrumentation) throws ClassNotFoundException, UnmodifiableClassException {
        Set<Class<?>> classes = new LinkedHashSet<>();
        for (Target target : TARGETS) {
            classes.add(Class.forName(target.className(), false, null));
        }
        instrumentation.addTransformer(this, true);
        instrumentation.retransformClasses(classes.toArray(Class<?>[]::new));
        // The JVM ignores an exception of a transformer, so only this shows that every method was found.
        for (Target target : TARGETS) {
            Assert.state(rewritten.contains(target), "Cannot rewrite " + target.className() + "#" + target.method());
        }
    }

    @SuppressWarnings("unchecked") // The field has no other type arguments.
    private static void addListener(Class<?> holder, BiConsumer<@Nullable Object, @Nullable Object> listener)
            throws ReflectiveOperationException {
        VarHandle field = MethodHandles.publicLookup().findStaticVarHandle(holder, FIELD, BiConsumer.class);
        BiConsumer<@Nullable Object, @Nullable Object> earlier =
                (BiConsumer<@Nullable Object, @Nullable Object>) field.getVolatile();
        field.setVolatile(earlier == null ? listener : earlier.andThen(listener));
    }

    /** Opening {@code java.net} to the class path would let code pass in a test that fails in an application. */
    private static Class<?> defineHolder(Instrumentation instrumentation) throws ReflectiveOperationException {
        MethodHandles.Lookup outsider = lookupInAModuleOfItsOwn();
        instrumentation.redefineModule(
                InetAddress.class.getModule(),
                Set.of(),
                Map.of(),
                Map.of("java.net", Set.of(outsider.lookupClass().getModule())),
                Set.of(),
                Map.of());
        ClassWriter holder = new ClassWriter(0);
        holder.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, HOLDER, null, "java/lang/Object", null);
        holder.visitField(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC | Opcodes.ACC_VOLATILE, FIELD, LISTENER, null, null);
        return MethodHandles.privateLookupIn(InetAddress.class, outsider).defineClass(holder.toByteArray());
    }

    /** Each class loader has an unnamed module of its own. */
    private static MethodHandles.Lookup lookupInAModuleOfItsOwn() throws ReflectiveOperationException {
        String descriptor = "()" + Type.getDescriptor(MethodHandles.Lookup.class);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, "Outsider", null, "java/lang/Object", null);
        MethodVisitor code =
                writer.visitMethod(Opcodes.ACC_PUBLIC | Opcodes.ACC_STATIC, "lookup", descriptor, null, null);
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC, Type.getInternalName(MethodHandles.class), "lookup", descriptor, false);
        code.visitInsn(Opcodes.ARETURN);
        code.visitMaxs(0, 0);
        Class<?> outsider =
                GeneratedClasses.define("Outsider", writer.toByteArray(), ClassLoader.getPlatformClassLoader());
        return (MethodHandles.Lookup) outsider.getMethod("lookup").invoke(null);
    }

    private final class CallingTheListener extends MethodVisitor {

        private final Target target;

        CallingTheListener(MethodVisitor code, Target target) {
            super(SpringAsmInfo.ASM_VERSION, code);
            this.target = target;
        }

        @Override
        public void visitCode() {
            super.visitCode();
            visitFieldInsn(Opcodes.GETSTATIC, HOLDER, FIELD, LISTENER);
            if (target.objectSlot() == NONE) {
                visitInsn(Opcodes.ACONST_NULL);
            } else {
                visitVarInsn(Opcodes.ALOAD, target.objectSlot());
            }
            if (target.numberSlot() == NONE) {
                visitInsn(Opcodes.ACONST_NULL);
            } else {
                visitVarInsn(Opcodes.ILOAD, target.numberSlot());
                visitMethodInsn(Opcodes.INVOKESTATIC, "java/lang/Integer", "valueOf", "(I)Ljava/lang/Integer;", false);
            }
            visitMethodInsn(
                    Opcodes.INVOKEINTERFACE,
                    Type.getInternalName(BiConsumer.class),
                    "accept",
                    "(Ljava/lang/Object;Ljava/lang/Object;)V",
                    true);
            rewritten.add(target);
        }
    }
}
