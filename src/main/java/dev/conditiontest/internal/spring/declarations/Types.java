package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.classpath.ClassFiles;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.MethodVisitor;
import org.springframework.asm.SpringAsmInfo;
import org.springframework.asm.Type;
import org.springframework.util.ClassUtils;

/** Looks at types that are known by name, on the whole class path: an excluded class still has its supertypes. */
public final class Types {

    private final ClassLoader loader;

    public Types(ClassLoader loader) {
        this.loader = loader;
    }

    public Optional<Class<?>> load(String name) {
        for (ClassLoader candidate : List.of(IsolatedClassLoader.hostOf(loader), loader)) {
            try {
                return Optional.of(ClassUtils.resolvePrimitiveIfNecessary(ClassUtils.forName(name, candidate)));
            } catch (ClassNotFoundException | LinkageError absent) {
                // Only an overriding jar can have it.
            }
        }
        return Optional.empty();
    }

    public boolean isSubtype(String type, String supertype) {
        return type.equals(supertype)
                || load(type)
                        .flatMap(sub -> load(supertype).filter(sup -> sup.isAssignableFrom(sub)))
                        .isPresent();
    }

    /** The type, then its superclasses, then its interfaces. */
    public List<String> withSupertypes(String name) {
        return load(name).stream()
                .flatMap(type -> Stream.concat(
                        Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getSuperclass),
                        ClassUtils.getAllInterfacesForClassAsSet(type).stream()))
                .map(Class::getName)
                .toList();
    }

    /** Nothing if the method, with its generic return type, or any other of its class names an absent type. */
    public Optional<Method> methodOf(SubjectNode subject) {
        return Linking.attempt(() -> load(subject.declaringClass()).stream()
                .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> !method.isBridge()
                        && subject.methodName().equals(Optional.of(method.getName()))
                        && method.getReturnType().getTypeName().equals(subject.beanType()))
                .filter(method -> !method.getGenericReturnType().getTypeName().isEmpty())
                .findFirst()
                .orElse(null));
    }

    /** The parameter types of each constructor, from the bytecode. */
    public List<List<String>> constructorsOf(String className) {
        List<List<String>> constructors = new ArrayList<>();
        if (Jdk.ownsPackageOf(className)) {
            // Spring's bytecode reader may be older than the JDK, whose classes always link.
            load(className).stream()
                    .flatMap(type -> Arrays.stream(type.getDeclaredConstructors()))
                    .forEach(constructor -> constructors.add(Arrays.stream(constructor.getParameterTypes())
                            .map(Class::getTypeName)
                            .toList()));
            return constructors;
        }
        byte[] bytes = ClassFiles.read(className, loader);
        if (bytes.length > 0) {
            new ClassReader(bytes)
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public @Nullable MethodVisitor visitMethod(
                                        int access,
                                        String name,
                                        String descriptor,
                                        @Nullable String signature,
                                        String @Nullable [] exceptions) {
                                    if (name.equals("<init>")) {
                                        constructors.add(Arrays.stream(Type.getArgumentTypes(descriptor))
                                                .map(Type::getClassName)
                                                .toList());
                                    }
                                    return null;
                                }
                            },
                            ClassReader.SKIP_CODE);
        }
        return constructors;
    }

    public boolean isAccessible(String className, String fromClass) {
        boolean isNeighbour = Names.packageOf(className).equals(Names.packageOf(fromClass));
        return load(className)
                .flatMap(type ->
                        Linking.attempt(() -> Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                                .allMatch(level -> Modifier.isPublic(level.getModifiers())
                                        || (isNeighbour && !Modifier.isPrivate(level.getModifiers())))))
                .orElse(isNeighbour);
    }
}
