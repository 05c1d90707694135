package dev.conditiontest.internal.bytecode;

import java.util.Arrays;
import java.util.List;
import org.springframework.asm.Type;

/** A method or a field, as an instruction names it. */
public record Member(String owner, String name, String descriptor) {

    public boolean isMethod() {
        return descriptor.startsWith("(");
    }

    /** The type of a field, or the return type of a method. */
    public String type() {
        return (isMethod() ? Type.getReturnType(descriptor) : Type.getType(descriptor)).getClassName();
    }

    public List<String> parameterTypes() {
        return Arrays.stream(Type.getArgumentTypes(descriptor))
                .map(Type::getClassName)
                .toList();
    }
}
