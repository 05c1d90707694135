package dev.conditiontest.internal.bytecode;

import java.lang.reflect.Modifier;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.asm.Opcodes;

/**
 * A class file. A class that is absent, or a part of the JDK, has a model with nothing in it.
 *
 * @param supertypes the superclass, and then the interfaces
 * @param sourceFile its name without a directory; empty if the compiler left it out
 * @param references every class that it names, but for those that it is merely nested in or beside
 */
public record ClassModel(
        String name,
        int access,
        List<String> supertypes,
        String sourceFile,
        List<AnnotationModel> annotations,
        List<FieldModel> fields,
        List<MethodModel> methods,
        Set<String> references) {

    private static final Pattern IMMUTABLE_TYPE = Pattern.compile(".|L.*/Log(ger)?;"
            + "|Ljava/(lang/(String|Class|Boolean|Integer|Long)|time/\\w+|util/regex/Pattern|nio/charset/Charset);");

    static ClassModel empty(String name) {
        return new ClassModel(name, 0, List.of(), "", List.of(), List.of(), List.of(), Set.of());
    }

    /** All overloads. */
    public List<MethodModel> methodsNamed(String methodName) {
        return methods.stream()
                .filter(method -> method.name().equals(methodName) && !method.isBridge())
                .toList();
    }

    public List<MethodModel> constructors() {
        return methodsNamed("<init>");
    }

    /** Those of its code and of all its annotations. */
    public Set<String> strings() {
        Set<String> strings = new LinkedHashSet<>();
        annotations.forEach(annotation -> strings.addAll(annotation.strings()));
        fields.forEach(field -> field.annotations().forEach(annotation -> strings.addAll(annotation.strings())));
        methods.forEach(method -> strings.addAll(method.strings()));
        return strings;
    }

    /** Those of its code, and of the annotations on it and on its methods. */
    public Set<String> classLiterals() {
        Set<String> literals = new LinkedHashSet<>();
        annotations.forEach(annotation -> literals.addAll(annotation.classLiterals()));
        for (MethodModel method : methods) {
            literals.addAll(method.classLiterals());
            method.annotations().forEach(annotation -> literals.addAll(annotation.classLiterals()));
        }
        return literals;
    }

    /** Whether the class can remember anything from one start of an application to the next. */
    public boolean hasStaticState() {
        // An enum's constants are static, and so is what they hold.
        boolean isEnum = (access & Opcodes.ACC_ENUM) != 0;
        for (FieldModel field : fields) {
            boolean isShared = isEnum || Modifier.isStatic(field.access());
            boolean isGenerated = (field.access() & (Opcodes.ACC_SYNTHETIC | Opcodes.ACC_ENUM)) != 0;
            boolean isConstant = Modifier.isFinal(field.access())
                    && IMMUTABLE_TYPE.matcher(field.member().descriptor()).matches();
            if (isShared && !isGenerated && !isConstant) {
                return true;
            }
        }
        return false;
    }
}
