package dev.conditiontest.internal.twin;

import dev.conditiontest.internal.classpath.ClassAdapter;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.classpath.Jdk;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * Lets a test class name absent types. JUnit and the verifier look at all of a class's methods, so one lambda that
 * takes an excluded type would otherwise break every test in it. Nested fixtures are code under test, and stay as they
 * are.
 */
final class TestClassRewriter implements ClassAdapter {

    private static final String ABSENT_TYPES = AbsentTypes.class.getName().replace('.', '/');
    private static final Pattern TYPE_IN_DESCRIPTOR =
            Pattern.compile("L((?:[^;<>:()\\[/.]+/)+[^;<>:()\\[/.]+)(?=[;<])");
    private static final Pattern JUPITER_ANNOTATION = Pattern.compile(
            "Lorg/junit/jupiter/(api|params)/(\\w*Test(Factory|Template)?|Nested|(Before|After)(Each|All));");
    private static final String TOMBSTONE = Tombstones.internalNameFor("");
    private static final int CONSTANT_STRING = 8;

    private final IsolatedClassLoader loader;
    private final Set<String> testClasses = ConcurrentHashMap.newKeySet();
    private final Map<String, Boolean> absent = new ConcurrentHashMap<>();

    TestClassRewriter(IsolatedClassLoader loader) {
        this.loader = loader;
    }

    /** Marks a test class, with the classes that it inherits from or is nested in, unless they are code under test. */
    void register(Class<?> testClass) {
        if (testClasses.add(testClass.getName())) {
            CodeSource home = testClass.getProtectionDomain().getCodeSource();
            Stream.concat(
                            Stream.of(testClass.getSuperclass(), testClass.getEnclosingClass()),
                            Arrays.stream(testClass.getInterfaces()))
                    .filter(type -> type != null && !Jdk.ownsPackageOf(type.getName()))
                    .filter(type -> Objects.equals(type.getProtectionDomain().getCodeSource(), home)
                            || usesJupiter(loader.ownClassFile(type.getName())))
                    .forEach(this::register);
        }
    }

    private static boolean usesJupiter(byte @Nullable [] classFile) {
        return classFile != null
                && JUPITER_ANNOTATION
                        .matcher(new String(classFile, StandardCharsets.ISO_8859_1))
                        .find();
    }

    @Override
    public byte @Nullable [] generate(String className) throws ClassNotFoundException {
        return Tombstones.isTombstone(className) ? Tombstones.generate(className, loader) : null;
    }

    @Override
    public byte[] adapt(String className, byte[] bytes, ClassPathEntry entry) {
        // A test class can be loaded before its turn, as the host of a fixture that another test uses.
        if (!testClasses.contains(className) && (entry.isJar() || !usesJupiter(bytes))) {
            return bytes;
        }
        RenamingReader reader = new RenamingReader(bytes);
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        reader.accept(
                new ClassVisitor(SpringAsmInfo.ASM_VERSION, writer) {
                    @Override
                    public MethodVisitor visitMethod(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        return new GuardingVisitor(
                                super.visitMethod(access, name, descriptor, signature, exceptions), className);
                    }
                },
                0);
        return reader.renamed ? writer.toByteArray() : bytes;
    }

    /** Whether the class is excluded, or extends one that is. */
    private boolean isAbsent(String internalName) {
        Boolean known = absent.get(internalName);
        if (known == null) {
            String className = internalName.replace('/', '.');
            byte[] bytes = loader.ownClassFile(className);
            if (bytes == null) {
                known = loader.excludes(className);
            } else {
                ClassReader header = new ClassReader(bytes);
                known = isAbsent(header.getSuperName())
                        || Arrays.stream(header.getInterfaces()).anyMatch(this::isAbsent);
            }
            absent.put(internalName, known);
        }
        return known;
    }

    /** Reads a class as if it had named tombstones all along. */
    private final class RenamingReader extends ClassReader {

        private final Map<String, String> descriptors = new HashMap<>();
        private boolean ready;
        private boolean readingText;
        private boolean renamed;

        RenamingReader(byte[] bytes) {
            super(bytes);
            ready = true;
        }

        @Override
        public Object readConst(int index, char[] buffer) {
            readingText = readByte(getItem(index) - 1) == CONSTANT_STRING;
            try {
                return super.readConst(index, buffer);
            } finally {
                readingText = false;
            }
        }

        @Override
        public @Nullable String readUTF8(int offset, char[] buffer) {
            String text = super.readUTF8(offset, buffer);
            if (!ready || readingText || text == null || text.indexOf('/') < 0) {
                return text;
            }
            if (text.indexOf(';') < 0) {
                return rename(text);
            }
            return descriptors.computeIfAbsent(
                    text,
                    key -> TYPE_IN_DESCRIPTOR
                            .matcher(text)
                            .replaceAll(type -> Matcher.quoteReplacement("L" + rename(type.group(1)))));
        }

        private String rename(String internalName) {
            if (internalName.indexOf('.') >= 0 || !isAbsent(internalName)) {
                return internalName;
            }
            renamed = true;
            return Tombstones.internalNameFor(internalName);
        }
    }

    /** Turns literals of absent types into look-ups, and puts a clear failure before every other use. */
    private final class GuardingVisitor extends MethodVisitor {

        private final String className;

        GuardingVisitor(MethodVisitor target, String className) {
            super(SpringAsmInfo.ASM_VERSION, target);
            this.className = className;
        }

        @Override
        public void visitLdcInsn(Object value) {
            if (value instanceof Type type && type.getInternalName().contains(TOMBSTONE)) {
                super.visitLdcInsn(
                        Tombstones.originalName(type.getInternalName().replace('/', '.')));
                super.visitLdcInsn(Type.getObjectType(className.replace('.', '/')));
                super.visitMethodInsn(
                        Opcodes.INVOKESTATIC,
                        ABSENT_TYPES,
                        "literal",
                        "(Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Class;",
                        false);
            } else {
                super.visitLdcInsn(value);
            }
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            super.visitTypeInsn(opcode, type);
            if (opcode == Opcodes.NEW) {
                // Stack map frames point at the instruction itself, so nothing can be put in front of it.
                guard(type);
            }
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            guardMember(owner, descriptor);
            super.visitFieldInsn(opcode, owner, name, descriptor);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            guardMember(owner, descriptor);
            super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            guard(descriptor.substring(descriptor.indexOf(')')));
            for (Object argument : arguments) {
                if (argument instanceof Handle target) {
                    guardMember(target.getOwner(), target.getDesc());
                }
            }
            super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
        }

        private void guardMember(String owner, String descriptor) {
            String ownerName = owner.replace('/', '.');
            if (!ownerName.equals(className) && !testClasses.contains(ownerName)) {
                guard(owner + ";" + descriptor);
            }
        }

        private void guard(String names) {
            int start = names.indexOf(TOMBSTONE);
            if (start >= 0) {
                int end = (names + ";").indexOf(';', start);
                super.visitLdcInsn(
                        names.substring(start + TOMBSTONE.length(), end).replace('/', '.'));
                super.visitMethodInsn(Opcodes.INVOKESTATIC, ABSENT_TYPES, "use", "(Ljava/lang/String;)V", false);
            }
        }
    }
}
