package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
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

    /** Nothing if the method, with its generic return type, or any other of its class names an absent type. */
    public Optional<Method> methodOf(SubjectNode subject) {
        try {
            return load(subject.declaringClass()).stream()
                    .flatMap(type -> Arrays.stream(type.getDeclaredMethods()))
                    .filter(method -> !method.isBridge()
                            && subject.methodName().equals(Optional.of(method.getName()))
                            && method.getReturnType().getTypeName().equals(subject.beanType()))
                    .filter(method ->
                            !method.getGenericReturnType().getTypeName().isEmpty())
                    .findFirst();
        } catch (LinkageError | TypeNotPresentException broken) {
            return Optional.empty();
        }
    }

    public boolean isAccessible(String className, String fromClass) {
        boolean isNeighbour = Names.packageOf(className).equals(Names.packageOf(fromClass));
        return load(className)
                .map(type -> Stream.<Class<?>>iterate(type, Objects::nonNull, Class::getEnclosingClass)
                        .allMatch(level -> Modifier.isPublic(level.getModifiers())
                                || (isNeighbour && !Modifier.isPrivate(level.getModifiers()))))
                .orElse(isNeighbour);
    }
}
