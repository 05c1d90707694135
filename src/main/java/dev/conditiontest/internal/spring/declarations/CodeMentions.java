package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.classpath.ClassFiles;
import dev.conditiontest.internal.classpath.Jdk;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.Handle;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.Opcodes;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/**
 * What the code of a class, or of its methods of one name, mentions.
 *
 * @param constructed the classes that it instantiates, and the interfaces of its lambdas
 * @param literals its class literals, and the classes in its annotations
 * @param strings its string constants
 * @param fields the names of the static fields that it reads, such as an enum's constants
 * @param calls the methods that it calls or makes lambdas of, and the fields that it reads
 * @param sequence its string constants as strings, and its class literals and calls as {@link Use}s, in their order
 * @param returned the types of what it returns
 * @param returnsOnlyNew whether all that it returns is made on the spot, so that those are the exact types
 */
public record CodeMentions(
        Set<String> constructed,
        Set<String> literals,
        Set<String> strings,
        Set<String> fields,
        Set<Use> calls,
        List<Object> sequence,
        Set<String> returned,
        boolean returnsOnlyNew) {

    /** A member of a class. A class literal has an empty name. */
    public record Use(String owner, String name, String descriptor) {}

    public static CodeMentions ofClass(String className, ClassLoader loader) {
        return read(className, method -> true, loader);
    }

    public static CodeMentions ofMethod(String className, String methodName, ClassLoader loader) {
        return read(className, methodName::equals, loader);
    }

    private static CodeMentions read(String className, Predicate<String> methods, ClassLoader loader) {
        byte[] bytes = Jdk.ownsPackageOf(className) ? new byte[0] : ClassFiles.read(className, loader);
        Reader reader = new Reader();
        if (bytes.length > 0) {
            new ClassReader(bytes)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                                    return methods.test("") ? reader.annotations() : null;
                                }

                                @Override
                                public @Nullable MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        @Nullable String signature,
                                        String @Nullable [] exceptions) {
                                    return methods.test(name) && (access & Opcodes.ACC_BRIDGE) == 0 ? reader : null;
                                }
                            },
                            ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
        }
        return new CodeMentions(
                reader.constructed,
                reader.literals,
                reader.strings,
                reader.fields,
                reader.calls,
                reader.sequence,
                reader.returned,
                reader.returnsOnlyNew && !reader.returned.isEmpty());
    }

    private static final class Reader extends MethodVisitor {
        final Set<String> constructed = new LinkedHashSet<>();
        final Set<String> literals = new LinkedHashSet<>();
        final Set<String> strings = new LinkedHashSet<>();
        final Set<String> fields = new LinkedHashSet<>();
        final Set<Use> calls = new LinkedHashSet<>();
        final List<Object> sequence = new ArrayList<>();
        final Set<String> returned = new LinkedHashSet<>();
        boolean returnsOnlyNew = true;

        /** The type of what the last instruction left on the stack, if that is known. */
        private String top = "";

        private boolean isTopNew;

        Reader() {
            super(SpringAsmInfo.ASM_VERSION);
        }

        AnnotationVisitor annotations() {
            return new AnnotationVisitor(api) {
                @Override
                public void visit(@Nullable String name, Object value) {
                    note(value);
                }

                @Override
                public AnnotationVisitor visitArray(@Nullable String name) {
                    return this;
                }
            };
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            use(owner, name, descriptor);
            boolean constructs = name.equals("<init>");
            leave((constructs ? Type.getObjectType(owner) : Type.getReturnType(descriptor)).getClassName(), constructs);
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            leave(Type.getReturnType(descriptor).getClassName(), true);
            constructed.add(top);
            for (Object argument : arguments) {
                if (argument instanceof Handle target) {
                    use(target.getOwner(), target.getName(), target.getDesc());
                }
            }
            Arrays.stream(arguments).filter(String.class::isInstance).forEach(this::note);
        }

        @Override
        public void visitTypeInsn(int opcode, String type) {
            leave(Type.getObjectType(type).getClassName(), false);
            if (opcode == Opcodes.NEW) {
                constructed.add(top);
            }
        }

        @Override
        public void visitLdcInsn(Object value) {
            note(value);
            leave(value instanceof String ? String.class.getName() : "", value instanceof String);
        }

        @Override
        public void visitVarInsn(int opcode, int index) {
            leave("", false);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.GETSTATIC) {
                fields.add(name);
            }
            if (opcode == Opcodes.GETSTATIC || opcode == Opcodes.GETFIELD) {
                use(owner, name, descriptor);
            }
            leave(Type.getType(descriptor).getClassName(), false);
        }

        /** Another branch may arrive here with another value. */
        @Override
        public void visitLabel(org.springframework.asm.Label label) {
            isTopNew = false;
        }

        @Override
        public void visitInsn(int opcode) {
            if (opcode == Opcodes.ARETURN) {
                returnsOnlyNew &= isTopNew;
                if (!top.isEmpty()) {
                    returned.add(top);
                }
            }
            leave("", false);
        }

        private void use(String owner, String name, String descriptor) {
            Use use = new Use(owner.replace('/', '.'), name, descriptor);
            calls.add(use);
            sequence.add(use);
        }

        private void leave(String type, boolean isNew) {
            top = type;
            isTopNew = isNew;
        }

        private void note(Object constant) {
            if (constant instanceof Type type && type.getSort() == Type.OBJECT) {
                literals.add(type.getClassName());
                sequence.add(new Use(type.getClassName(), "", ""));
            } else if (constant instanceof String text) {
                strings.add(text);
                sequence.add(text);
            }
        }
    }
}
