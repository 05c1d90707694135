package dev.conditiontest.internal.spring.context;

import static java.util.stream.Collectors.joining;

import java.lang.invoke.MethodHandles;
import java.util.Arrays;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Opcodes;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/**
 * Generates a subinterface that gives a generic interface its type arguments, as in {@code extends Handler<String>}.
 */
final class TypedInterfaces {

    private TypedInterfaces() {}

    /**
     * An argument that is not known becomes its bound. Any type but a library's generic interface is returned as it is.
     */
    static synchronized Class<?> of(ResolvableType type) {
        Class<?> raw = type.toClass();
        if (!raw.isInterface()
                || raw.isSealed()
                || raw.getTypeParameters().length == 0
                || raw.getModule().isNamed()) {
            return raw;
        }
        String arguments = Arrays.stream(type.resolveGenerics(Object.class))
                .map(Class::descriptorString)
                .collect(joining());
        String name = raw.getName() + "$$Typed" + Integer.toHexString(arguments.hashCode());
        if (ClassUtils.isPresent(name, raw.getClassLoader())) {
            return ClassUtils.resolveClassName(name, raw.getClassLoader());
        }
        String parent = raw.getName().replace('.', '/');
        ClassWriter writer = new ClassWriter(0);
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_PUBLIC | Opcodes.ACC_INTERFACE | Opcodes.ACC_ABSTRACT,
                name.replace('.', '/'),
                "Ljava/lang/Object;L" + parent + "<" + arguments + ">;",
                "java/lang/Object",
                new String[] {parent});
        try {
            return MethodHandles.privateLookupIn(raw, MethodHandles.lookup()).defineClass(writer.toByteArray());
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException("Cannot give " + raw.getName() + " its type arguments", closed);
        }
    }
}
