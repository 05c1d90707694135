package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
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

    /** The parameter types of each constructor. */
    public List<List<String>> constructorsOf(String className) {
        List<List<String>> constructors = new ArrayList<>();
        Bytecode.of(loader)
                .classNamed(className)
                .constructors()
                .forEach(one -> constructors.add(one.member().parameterTypes()));
        // The JDK's classes have no model, but they always link.
        for (Class<?> type : load(className).filter(found -> Jdk.ownsPackageOf(className)).stream()
                .toList()) {
            for (Constructor<?> constructor : type.getDeclaredConstructors()) {
                constructors.add(Arrays.stream(constructor.getParameterTypes())
                        .map(Class::getTypeName)
                        .toList());
            }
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
