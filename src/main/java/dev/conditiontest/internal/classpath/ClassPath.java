package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The jars and directories that a test class was loaded from. */
public final class ClassPath {

    private static final Map<ClassLoader, ClassPath> BY_LOADER = new WeakHashMap<>();

    private final List<ClassPathEntry> entries;
    private final Map<String, ClassPathEntry> jarsByResource = new ConcurrentHashMap<>();

    private final Set<String> inNoJar = ConcurrentHashMap.newKeySet();
    private final List<ClassPathEntry> replaced;
    private final Map<Path, ClassPathEntry> furtherJars = new ConcurrentHashMap<>();
    private final Map<List<ClassPathEntry>, ClassPath> variants = new ConcurrentHashMap<>();

    private ClassPath(List<ClassPathEntry> entries, List<ClassPathEntry> replaced) {
        this.entries = entries;
        this.replaced = replaced;
    }

    public static synchronized ClassPath of(Class<?> testClass) {
        return BY_LOADER.computeIfAbsent(
                testClass.getClassLoader(),
                loader -> new ClassPath(ClassPathDiscovery.entriesOf(testClass), List.of()));
    }

    static synchronized void releaseAll() {
        BY_LOADER
                .values()
                .forEach(classPath -> Stream.concat(classPath.entries.stream(), classPath.furtherJars.values().stream())
                        .forEach(ClassPathEntry::release));
    }

    public List<ClassPathEntry> entries() {
        return entries;
    }

    /** A jar that may take a place on this class path. */
    public ClassPathEntry jar(Path file) {
        Path path = file.toAbsolutePath().normalize();
        return entries.stream()
                .filter(entry -> entry.path().equals(path))
                .findFirst()
                .orElseGet(() -> furtherJars.computeIfAbsent(path, JarFileEntry::new));
    }

    /** The class path with these entries in place of its own; the same one each time. */
    public ClassPath with(List<ClassPathEntry> others) {
        return variants.computeIfAbsent(
                List.copyOf(others),
                key -> new ClassPath(
                        key,
                        entries.stream().filter(entry -> !key.contains(entry)).toList()));
    }

    /** What the test's own class path has, and this one has not. */
    List<ClassPathEntry> replaced() {
        return replaced;
    }

    /** The first entry that has the class. */
    public Optional<ClassPathEntry> entryOf(String className) {
        return Optional.ofNullable(firstWith(Names.classFile(className)));
    }

    /** Every isolated loader asks for the same classes, and a jar does not change. */
    @Nullable
    ClassPathEntry firstWith(String resource) {
        ClassPathEntry known = jarsByResource.get(resource);
        if (known != null) {
            return known;
        }
        boolean mayBeInAJar = !inNoJar.contains(resource);
        for (ClassPathEntry entry : entries) {
            if ((mayBeInAJar || !entry.isJar()) && entry.contains(resource)) {
                if (entry.isJar()) {
                    jarsByResource.put(resource, entry);
                }
                return entry;
            }
        }
        inNoJar.add(resource);
        return null;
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
