package dev.conditiontest.internal.scenario;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Resolves the class names that users write. */
final class ClassNames {

    private ClassNames() {}

    /** The binary name of a class that exists, whether its nested classes follow a {@code .} or a {@code $}. */
    static String resolve(String written, Placed<?> where, Class<?> testClass) {
        String name = written.strip();
        while (!name.isEmpty() && testClass.getClassLoader().getResource(Names.classFile(name)) == null) {
            int dot = name.lastIndexOf('.');
            name = dot < 0 ? "" : name.substring(0, dot) + "$" + name.substring(dot + 1);
        }
        if (name.isEmpty()) {
            throw where.mistake("there is no class " + Names.quoted(written) + " on the class path."
                    + NearNames.suggestion(written, ClassPath.of(testClass).classNames()));
        }
        return name;
    }

    static List<String> of(Class<?>[] classes, String[] names, Placed<?> where, Class<?> testClass) {
        return Stream.concat(
                        Arrays.stream(classes).map(Class::getName),
                        Arrays.stream(names).map(name -> resolve(name, where, testClass)))
                .toList();
    }
}
