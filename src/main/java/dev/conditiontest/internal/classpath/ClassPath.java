package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The jars and directories that a test class was loaded from. */
public final class ClassPath {

    private static final Map<ClassLoader, ClassPath> BY_LOADER = new WeakHashMap<>();

    private final List<ClassPathEntry> entries;

    private ClassPath(List<ClassPathEntry> entries) {
        this.entries = entries;
    }

    public static synchronized ClassPath of(Class<?> testClass) {
        return BY_LOADER.computeIfAbsent(
                testClass.getClassLoader(), loader -> new ClassPath(ClassPathDiscovery.entriesOf(testClass)));
    }

    static synchronized void releaseAll() {
        BY_LOADER.values().forEach(classPath -> classPath.entries.forEach(ClassPathEntry::release));
    }

    public List<ClassPathEntry> entries() {
        return entries;
    }

    /** The first entry that has the class. */
    public Optional<ClassPathEntry> entryOf(String className) {
        String classFile = Names.classFile(className);
        return entries.stream().filter(entry -> entry.contains(classFile)).findFirst();
    }

    /** The jars that match a file-name glob such as {@code gson-*.jar}, or an artifact name such as {@code gson}. */
    public List<ClassPathEntry> jars(String pattern) {
        Predicate<String> matches = JarPattern.of(pattern);
        return entries.stream()
                .filter(entry -> entry.isJar() && matches.test(entry.name()))
                .toList();
    }

    /** A sentence that offers the jars that a pattern without matches may have meant. */
    public String suggestJar(String pattern) {
        return NearNames.suggestion(
                JarPattern.artifactOf(pattern),
                entries.stream()
                        .filter(ClassPathEntry::isJar)
                        .map(jar -> JarPattern.artifactOf(jar.name()))
                        .toList());
    }

    public Stream<String> resources() {
        return entries.stream().flatMap(entry -> entry.resources().stream());
    }

    public List<String> classNames() {
        return resources()
                .filter(name -> name.endsWith(".class"))
                .map(Names::ofClassFile)
                .toList();
    }
}
