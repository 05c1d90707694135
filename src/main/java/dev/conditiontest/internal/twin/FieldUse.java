package dev.conditiontest.internal.twin;

import static java.util.stream.Collectors.toSet;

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
import java.util.regex.Pattern;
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

    /** The types that test code builds values with, and that keep no state of their own. */
    private static final Pattern VALUE_TYPES = Pattern.compile(
            "java/util/(?!function/|Locale|TimeZone|ServiceLoader).*|java/lang/(Object|String\\w*)|org/junit/.*|kotlin/.*");

    private final Map<String, Set<String>> fields = new HashMap<>();
    private final Map<String, Set<String>> calls = new HashMap<>();
    private final Set<String> owners = new HashSet<>();
    private final Set<String> readingStatics = new HashSet<>();
    private final Set<String> callingOut = new HashSet<>();
    private final Set<String> storedLambdas = new HashSet<>();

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
        return reachedFrom(methodName, Set.of()).stream()
                .flatMap(method -> fields.getOrDefault(method, Set.of()).stream())
                .collect(toSet());
    }

    /** Whether the method reads a static field, or calls code that may look at anything outside its arguments. */
    boolean maySeeSharedState(String methodName) {
        return reachedFrom(methodName, storedLambdas).stream()
                .anyMatch(method -> readingStatics.contains(method) || callingOut.contains(method));
    }

    private Set<String> reachedFrom(String methodName, Set<String> avoided) {
        Set<String> reached = new HashSet<>(Set.of(methodName));
        Deque<String> waiting = new ArrayDeque<>(reached);
        while (!waiting.isEmpty()) {
            calls.getOrDefault(waiting.remove(), Set.of()).stream()
                    .filter(method -> !avoided.contains(method) && reached.add(method))
                    .forEach(waiting::add);
        }
        return reached;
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
        private String lambdaJustMade = "";

        UseVisitor(String method) {
            super(SpringAsmInfo.ASM_VERSION);
            this.method = method;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.PUTFIELD && lambdaJustMade.startsWith("lambda$")) {
                storedLambdas.add(lambdaJustMade);
            }
            if (opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC) {
                note(fields, owner, name);
            }
            if (opcode == Opcodes.GETSTATIC && !VALUE_TYPES.matcher(owner).matches()) {
                readingStatics.add(method);
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            lambdaJustMade = "";
            note(calls, owner, name);
            if (!owners.contains(owner) && !VALUE_TYPES.matcher(owner).matches()) {
                callingOut.add(method);
            }
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle target) {
                    note(calls, target.getOwner(), target.getName());
                    lambdaJustMade = target.getName();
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
