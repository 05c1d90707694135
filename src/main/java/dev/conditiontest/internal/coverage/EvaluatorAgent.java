package dev.conditiontest.internal.coverage;

import dev.conditiontest.internal.classpath.Instrumentations;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.model.ForeignContexts;
import dev.conditiontest.internal.spring.runs.EvaluatorHook;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.security.ProtectionDomain;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.context.annotation.Condition;
import org.springframework.util.ClassUtils;

/**
 * Has Spring's condition evaluator call {@link EvaluatorHook}. A hand-built runner has no place where a library could
 * register anything, so this takes the Java agent that comes with Mockito.
 */
final class EvaluatorAgent implements ClassFileTransformer {

    private static final String PACKAGE = "org/springframework/context/annotation/";
    private static final String EVALUATOR = PACKAGE + "ConditionEvaluator";
    private static final String PHASE = "L" + PACKAGE + "ConfigurationCondition$ConfigurationPhase;";
    private static final String HOOK = Type.getInternalName(EvaluatorHook.class);
    private static final int PHASE_PARAMETER = 2;
    private static final EvaluatorAgent INSTANCE = new EvaluatorAgent();

    private boolean isAdded;
    private volatile boolean isHooked;

    private EvaluatorAgent() {}

    /** Once for each JVM. Gives the reason if it cannot be done. */
    static Optional<String> install() {
        Optional<String> obstacle = Instrumentations.attempt(INSTANCE::add);
        if (obstacle.isEmpty() && !INSTANCE.isHooked) {
            return Optional.of(
                    "this version of Spring evaluates conditions in a way that condition-test does not know");
        }
        return obstacle;
    }

    private synchronized void add(Instrumentation instrumentation)
            throws ClassNotFoundException, UnmodifiableClassException {
        if (!isAdded) {
            Class<?> evaluator = Class.forName(EVALUATOR.replace('/', '.'), false, Condition.class.getClassLoader());

            instrumentation.addTransformer(this, true);
            isAdded = true;
            instrumentation.retransformClasses(evaluator);
        }
    }

    @Override
    public byte @Nullable [] transform(
            @Nullable ClassLoader loader,
            @Nullable String name,
            @Nullable Class<?> redefined,
            ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null || !EVALUATOR.equals(name)) {
            return null;
        }
        if (!(loader instanceof IsolatedClassLoader)
                && !(loader.equals(Condition.class.getClassLoader()) && seesTheHook(loader))) {
            ForeignContexts.listener()
                    .ifPresent(listener -> listener.cannotRecord("the contexts in a "
                            + loader.getClass().getName() + ", which has a copy of Spring of its own"));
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
                        return method.equals("shouldSkip") && descriptor.endsWith(PHASE + ")Z")
                                ? new Hooking(code)
                                : code;
                    }
                },
                0);
        return writer.toByteArray();
    }

    private static boolean seesTheHook(ClassLoader loader) {
        return ClassUtils.isVisible(EvaluatorHook.class, loader);
    }

    private final class Hooking extends MethodVisitor {

        Hooking(MethodVisitor code) {
            super(SpringAsmInfo.ASM_VERSION, code);
        }

        @Override
        public void visitCode() {
            super.visitCode();
            super.visitVarInsn(Opcodes.ALOAD, PHASE_PARAMETER);
            super.visitMethodInsn(Opcodes.INVOKESTATIC, HOOK, "enter", "(" + PHASE + ")V", false);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String method, String descriptor, boolean isInterface) {
            if (owner.equals(PACKAGE + "Condition") && method.equals("matches")) {
                super.visitMethodInsn(
                        Opcodes.INVOKESTATIC, HOOK, method, "(L" + owner + ";" + descriptor.substring(1), false);
                isHooked = true;
            } else {
                super.visitMethodInsn(opcode, owner, method, descriptor, isInterface);
            }
        }
    }
}
