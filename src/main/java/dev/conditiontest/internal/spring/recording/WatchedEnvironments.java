package dev.conditiontest.internal.spring.recording;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.function.Consumer;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Label;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.Type;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Subclasses of Boot's environments that report each profile that they are asked about. They are generated, because
 * Boot's classes are not public.
 */
public final class WatchedEnvironments {

    private static final String SUFFIX = "$$Watched";
    private static final String FIELD = "profileListener";
    private static final String METHOD = "isProfileActive";
    private static final String DESCRIPTOR = "(Ljava/lang/String;)Z";

    private WatchedEnvironments() {}

    public static synchronized Class<? extends ConfigurableEnvironment> subclassOf(Class<?> base) {
        String name = base.getName() + SUFFIX;
        try {
            Class<?> subclass = ClassUtils.isPresent(name, base.getClassLoader())
                    ? ClassUtils.resolveClassName(name, base.getClassLoader())
                    : MethodHandles.privateLookupIn(base, MethodHandles.lookup())
                            .defineClass(generate(name, base));
            return subclass.asSubclass(ConfigurableEnvironment.class);
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException("Cannot watch the profiles of " + base.getName(), closed);
        }
    }

    /** Does nothing for an environment of another class. */
    static void listen(Environment environment, Consumer<String> listener) {
        if (environment.getClass().getName().endsWith(SUFFIX)) {
            Field field = requireNonNull(ReflectionUtils.findField(environment.getClass(), FIELD));
            ReflectionUtils.setField(field, environment, listener);
        }
    }

    /** The override passes the profile to the listener, if there is one, and then calls the original. */
    private static byte[] generate(String name, Class<?> base) {
        String owner = name.replace('.', '/');
        String listenerType = Type.getDescriptor(Consumer.class);
        ClassWriter writer = Subclasses.start(name, base);
        writer.visitField(Opcodes.ACC_PUBLIC, FIELD, listenerType, null, null).visitEnd();
        MethodVisitor method = writer.visitMethod(Opcodes.ACC_PROTECTED, METHOD, DESCRIPTOR, null, null);
        Label original = new Label();
        method.visitCode();
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitFieldInsn(Opcodes.GETFIELD, owner, FIELD, listenerType);
        method.visitJumpInsn(Opcodes.IFNULL, original);
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitFieldInsn(Opcodes.GETFIELD, owner, FIELD, listenerType);
        method.visitVarInsn(Opcodes.ALOAD, 1);
        method.visitMethodInsn(
                Opcodes.INVOKEINTERFACE, Type.getInternalName(Consumer.class), "accept", "(Ljava/lang/Object;)V", true);
        method.visitLabel(original);
        method.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        method.visitVarInsn(Opcodes.ALOAD, 0);
        method.visitVarInsn(Opcodes.ALOAD, 1);
        method.visitMethodInsn(Opcodes.INVOKESPECIAL, Type.getInternalName(base), METHOD, DESCRIPTOR, false);
        method.visitInsn(Opcodes.IRETURN);
        method.visitMaxs(0, 0);
        method.visitEnd();
        return writer.toByteArray();
    }
}
