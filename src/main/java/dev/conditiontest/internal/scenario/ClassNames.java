package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Resolves the class names that users write. */
final class ClassNames {

    private ClassNames() {}

    /** The binary name of a class that exists, whether its nested classes follow a {@code .} or a {@code $}. */
    static Optional<String> binary(String written, Predicate<String> classFileExists) {
        String name = written.strip();
        while (!name.isEmpty() && !classFileExists.test(Names.classFile(name))) {
            int dot = name.lastIndexOf('.');
            name = dot < 0 ? "" : name.substring(0, dot) + "$" + name.substring(dot + 1);
        }
        return Optional.of(name).filter(found -> !found.isEmpty());
    }

    private static String resolve(String written, AnnotationUse<?> where, TestAnnotations annotations) {
        Class<?> testClass = annotations.testClass();
        return binary(
                        written,
                        classFile -> testClass.getClassLoader().getResource(classFile) != null
                                || annotations.overrides().has(Names.ofClassFile(classFile), testClass))
                .orElseThrow(() -> where.mistake("there is no class " + Names.quoted(written) + " on the class path."
                        + NearNames.suggestion(written, ClassPath.of(testClass).classNames())));
    }

    static List<String> of(Class<?>[] classes, String[] names, AnnotationUse<?> where, TestAnnotations annotations) {
        return Stream.concat(
                        Arrays.stream(classes).map(Class::getName),
                        Arrays.stream(names).map(name -> resolve(name, where, annotations)))
                .toList();
    }
}
