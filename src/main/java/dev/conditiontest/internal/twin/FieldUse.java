package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;

/** Finds the fields that a method of a test class reads, itself or through the class's other methods and lambdas. */
public final class FieldUse {

    private final Map<String, Set<String>> fields = new HashMap<>();
    private final Map<String, Set<String>> calls = new HashMap<>();
    private final Set<String> owners = new HashSet<>();

    /** Reads the classes with all that they extend. Overloads count as one method. */
    public FieldUse(List<Class<?>> testClasses) {
        Set<Class<?>> hierarchy = new HashSet<>();
        for (Class<?> testClass : testClasses) {
            Stream.<Class<?>>iterate(testClass, type -> type != null && type != Object.class, Class::getSuperclass)
                    .forEach(hierarchy::add);
        }
        hierarchy.forEach(type -> owners.add(type.getName().replace('.', '/')));
        hierarchy.forEach(this::read);
    }

    public Set<String> readBy(String methodName) {
        Set<String> reached = new HashSet<>(Set.of(methodName));
        Deque<String> waiting = new ArrayDeque<>(reached);
        Set<String> read = new HashSet<>();
        while (!waiting.isEmpty()) {
            String method = waiting.remove();
            read.addAll(fields.getOrDefault(method, Set.of()));
            calls.getOrDefault(method, Set.of()).stream().filter(reached::add).forEach(waiting::add);
        }
        return read;
    }

    private void read(Class<?> type) {
        try (InputStream in = type.getResourceAsStream("/" + Names.classFile(type.getName()))) {
            new ClassReader(in)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        @Nullable String signature,
                                        String @Nullable [] exceptions) {
                                    return new UseVisitor(name);
                                }
                            },
                            ClassReader.SKIP_DEBUG);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private final class UseVisitor extends MethodVisitor {

        private final String method;

        UseVisitor(String method) {
            super(SpringAsmInfo.ASM_VERSION);
            this.method = method;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC) {
                note(fields, owner, name);
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            note(calls, owner, name);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle target) {
                    note(calls, target.getOwner(), target.getName());
                }
            }
        }

        private void note(Map<String, Set<String>> uses, String owner, String name) {
            if (owners.contains(owner)) {
                uses.computeIfAbsent(method, key -> new HashSet<>()).add(name);
            }
        }
    }
}
