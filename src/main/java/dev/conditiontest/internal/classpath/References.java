package dev.conditiontest.internal.classpath;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;

/**
 * All that a class file refers to, but for the classes that it is nested in or beside.
 *
 * @param texts its names and strings, among them those of the methods that it calls
 */
public record References(Set<String> classes, Set<String> texts) {

    private static final Pattern CLASS = Pattern.compile("(?:^|L)((?:[a-z_][\\w$]*/)+[A-Za-z_$][\\w$]*)(?=$|[;<])");

    public static References of(String className, ClassLoader loader) {
        byte[] bytes = ClassFiles.read(className, loader);
        Set<String> texts = bytes.length == 0 ? Set.of() : new Reader(bytes).read();
        return new References(
                texts.stream()
                        .filter(text -> text.indexOf('/') > 0)
                        .flatMap(text -> CLASS.matcher(text).results())
                        .map(found -> found.group(1).replace('/', '.'))
                        .collect(toSet()),
                texts);
    }

    /** It keeps each text that it reads, unless the visit that follows shows that the text was about nesting. */
    private static final class Reader extends ClassReader {
        private final Set<String> kept = new HashSet<>();
        private final @Nullable List<String> pending;

        Reader(byte[] bytes) {
            super(bytes);
            pending = new ArrayList<>();
        }

        @Override
        public @Nullable String readUTF8(int offset, char[] buffer) {
            String text = super.readUTF8(offset, buffer);
            if (text != null && pending != null) {
                pending.add(text);
            }
            return text;
        }

        private void keep() {
            kept.addAll(requireNonNull(pending));
            pending.clear();
        }

        private AnnotationVisitor valuesVisitor() {
            return new AnnotationVisitor(SpringAsmInfo.ASM_VERSION) {
                @Override
                public AnnotationVisitor visitArray(@Nullable String name) {
                    return this;
                }

                @Override
                public void visitEnd() {
                    keep();
                }
            };
        }

        Set<String> read() {
            List<String> unsure = requireNonNull(pending);
            AnnotationVisitor values = valuesVisitor();
            accept(
                    new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                        @Override
                        public void visit(
                                int version,
                                int access,
                                String name,
                                @Nullable String signature,
                                @Nullable String parent,
                                String[] interfaces) {
                            // The host of a nest has been read by now, too.
                            unsure.clear();
                            Stream.concat(Stream.of(signature, parent), Arrays.stream(interfaces))
                                    .filter(Objects::nonNull)
                                    .forEach(kept::add);
                        }

                        @Override
                        public void visitOuterClass(String owner, @Nullable String name, @Nullable String descriptor) {
                            unsure.clear();
                        }

                        @Override
                        public void visitNestMember(String member) {
                            unsure.clear();
                        }

                        @Override
                        public void visitInnerClass(
                                String name, @Nullable String outer, @Nullable String inner, int access) {
                            unsure.clear();
                        }

                        @Override
                        public AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
                            return values;
                        }

                        @Override
                        public MethodVisitor visitMethod(
                                int access,
                                String name,
                                String descriptor,
                                @Nullable String signature,
                                String @Nullable [] exceptions) {
                            // The reader decodes a method's generic signature by another way.
                            Stream.ofNullable(signature).forEach(kept::add);
                            return new MethodVisitor(api) {
                                @Override
                                public AnnotationVisitor visitAnnotation(String type, boolean visible) {
                                    return values;
                                }

                                @Override
                                public AnnotationVisitor visitParameterAnnotation(
                                        int index, String type, boolean visible) {
                                    return values;
                                }
                            };
                        }

                        @Override
                        public void visitEnd() {
                            keep();
                        }
                    },
                    SKIP_DEBUG | SKIP_FRAMES);
            return kept;
        }
    }
}
