package dev.conditiontest.internal.bytecode;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.AnnotationVisitor;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.FieldVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;

/** Builds the {@link ClassModel} of a class file. */
final class ClassModelReader extends ClassVisitor {

    private static final Pattern CLASS_IN_DESCRIPTOR = Pattern.compile("L((?:[\\w$]+/)+[\\w$]+)[;<]");

    private final String className;
    private final List<String> supertypes = new ArrayList<>();
    private final List<AnnotationModel> annotations = new ArrayList<>();
    private final List<FieldModel> fields = new ArrayList<>();
    private final List<MethodModel> methods = new ArrayList<>();
    private final Set<String> references = new LinkedHashSet<>();
    private String sourceFile = "";

    private ClassModelReader(String className) {
        super(SpringAsmInfo.ASM_VERSION);
        this.className = className;
    }

    static ClassModel read(String className, byte[] bytes) {
        ClassReader classFile = new ClassReader(bytes);
        ClassModelReader reader = new ClassModelReader(className);
        classFile.accept(reader, ClassReader.SKIP_FRAMES);
        return new ClassModel(
                className,
                classFile.getAccess(),
                reader.supertypes,
                reader.sourceFile,
                reader.annotations,
                reader.fields,
                reader.methods,
                reader.references);
    }

    @Override
    public void visit(
            int version,
            int access,
            String name,
            @Nullable String signature,
            @Nullable String parent,
            String[] interfaces) {
        if (parent != null) {
            supertypes.add(noteClass(parent));
        }
        for (String implemented : interfaces) {
            supertypes.add(noteClass(implemented));
        }
        noteClassesIn(signature);
    }

    @Override
    public void visitSource(@Nullable String source, @Nullable String debug) {
        sourceFile = requireNonNullElse(source, "");
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        return visible ? annotationReader(descriptor, annotations) : null;
    }

    @Override
    public FieldVisitor visitField(
            int access, String name, String descriptor, @Nullable String signature, @Nullable Object constant) {
        noteClassesIn(descriptor);
        noteClassesIn(signature);
        FieldModel field = new FieldModel(new Member(className, name, descriptor), access, new ArrayList<>());
        fields.add(field);
        return new FieldVisitor(api) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
                return visible ? annotationReader(type, field.annotations()) : null;
            }
        };
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        noteClassesIn(descriptor);
        noteClassesIn(signature);
        if (exceptions != null) {
            Arrays.stream(exceptions).forEach(this::noteClass);
        }
        return new MethodModelReader(this, new Member(className, name, descriptor), access, methods::add);
    }

    /** Takes an internal name, which may be that of an array, and gives the binary name. */
    String noteClass(String internalName) {
        Type type = Type.getObjectType(internalName);
        Type element = type.getSort() == Type.ARRAY ? type.getElementType() : type;
        if (element.getSort() == Type.OBJECT) {
            references.add(element.getClassName().intern());
        }
        return type.getClassName().intern();
    }

    void noteClassesIn(@Nullable String descriptorOrSignature) {
        Matcher found = CLASS_IN_DESCRIPTOR.matcher(requireNonNullElse(descriptorOrSignature, ""));
        while (found.find()) {
            noteClass(found.group(1));
        }
    }

    /** Adds the annotation to the list, and gives the visitor that fills it in. */
    AnnotationVisitor annotationReader(String descriptor, List<AnnotationModel> list) {
        AnnotationModel annotation = new AnnotationModel(
                noteClass(Type.getType(descriptor).getInternalName()), new ArrayList<>(), new ArrayList<>());
        list.add(annotation);
        return new AnnotationVisitor(api) {
            @Override
            public void visit(@Nullable String name, Object value) {
                if (value instanceof String text) {
                    annotation.strings().add(text);
                } else if (value instanceof Type type && type.getSort() == Type.OBJECT) {
                    annotation.classLiterals().add(noteClass(type.getInternalName()));
                }
            }

            @Override
            public void visitEnum(@Nullable String name, String type, String value) {
                noteClassesIn(type);
            }

            @Override
            public AnnotationVisitor visitAnnotation(@Nullable String name, String type) {
                noteClassesIn(type);
                return this;
            }

            @Override
            public AnnotationVisitor visitArray(@Nullable String name) {
                return this;
            }
        };
    }
}
