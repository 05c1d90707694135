package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How a test's class path differs from the one that it was started on.
 *
 * @param overridden the class path with other versions of libraries, to which the exclusion then applies
 * @param explanation what went or came without being named, and why
 */
public record ClassPathChange(Optional<ClassPath> overridden, Exclusion exclusion, List<String> explanation) {

    public static final ClassPathChange NONE = new ClassPathChange(Optional.empty(), Exclusion.NONE, List.of());

    public static ClassPathChange of(Exclusion exclusion, List<String> explanation) {
        return new ClassPathChange(Optional.empty(), exclusion, explanation);
    }

    public ClassPathChange and(ClassPathChange other) {
        return new ClassPathChange(
                overridden.or(other::overridden),
                exclusion.and(other.exclusion),
                Stream.concat(explanation.stream(), other.explanation.stream())
                        .distinct()
                        .toList());
    }

    public boolean isEmpty() {
        return overridden.isEmpty() && exclusion.isEmpty();
    }

    /** With the overrides, and before the exclusion. */
    public ClassPath classPath(Class<?> testClass) {
        return overridden.orElseGet(() -> ClassPath.of(testClass));
    }

    public boolean removes(String className, Class<?> testClass) {
        return !isEmpty() && exclusion.removes(className, classPath(testClass));
    }

    public boolean has(String className, Class<?> testClass) {
        return (testClass.getClassLoader().getResource(Names.classFile(className)) != null
                        || overridden.flatMap(path -> path.entryOf(className)).isPresent())
                && !removes(className, testClass);
    }
}
