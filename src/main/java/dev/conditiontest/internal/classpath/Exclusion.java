package dev.conditiontest.internal.classpath;

import dev.conditiontest.internal.text.Names;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * What is absent from a class path. Two exclusions that remove the same things are equal, however they were spelt.
 *
 * @param classes binary names; each takes its nested classes
 * @param packages each takes its subpackages and the resources in them
 * @param entries whole jars and directories
 * @param resources files, or directories with all that they hold
 */
public record Exclusion(Set<String> classes, Set<String> packages, Set<ClassPathEntry> entries, Set<String> resources) {

    public static final Exclusion NONE = new Exclusion(Set.of(), Set.of(), Set.of(), Set.of());

    public Exclusion {
        classes = Set.copyOf(classes);
        packages = Set.copyOf(packages);
        entries = Set.copyOf(entries);
        resources = Set.copyOf(resources);
    }

    public static Exclusion ofClass(String className) {
        return new Exclusion(Set.of(className), Set.of(), Set.of(), Set.of());
    }

    public static Exclusion ofPackage(String packageName) {
        return new Exclusion(Set.of(), Set.of(packageName), Set.of(), Set.of());
    }

    public static Exclusion ofEntries(Collection<ClassPathEntry> entries) {
        return new Exclusion(Set.of(), Set.of(), Set.copyOf(entries), Set.of());
    }

    public static Exclusion ofResource(String resource) {
        return new Exclusion(Set.of(), Set.of(), Set.of(), Set.of(resource));
    }

    public Exclusion and(Exclusion other) {
        return new Exclusion(
                union(classes, other.classes),
                union(packages, other.packages),
                union(entries, other.entries),
                union(resources, other.resources));
    }

    public boolean isEmpty() {
        return entries.isEmpty() && !hasNames();
    }

    /** Whether the class is on the class path, or in the JDK, and absent under this exclusion. */
    public boolean removes(String className, ClassPath classPath) {
        String classFile = Names.classFile(className);
        if (hides(classFile)) {
            return true;
        }
        return Stream.concat(entries.stream(), classPath.replaced().stream())
                        .anyMatch(entry -> entry.contains(classFile))
                && classPath.entries().stream()
                        .noneMatch(entry -> !entries.contains(entry) && entry.contains(classFile));
    }

    /** Whether the resource is absent by its name, in whichever entry it stands. */
    public boolean hides(String resource) {
        for (String className : classes) {
            String stem = className.replace('.', '/');
            if (resource.equals(stem + ".class") || (resource.startsWith(stem + "$") && resource.endsWith(".class"))) {
                return true;
            }
        }
        for (String packageName : packages) {
            if (isWithin(resource, packageName.replace('.', '/'))) {
                return true;
            }
        }
        for (String hidden : resources) {
            if (isWithin(resource, hidden)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a listing of the entry's directory, given with its trailing slash, would show something hidden. */
    boolean hidesBelow(String directory, ClassPathEntry entry) {
        return hasNames()
                && Stream.of(
                                classes.stream().map(Names::classFile),
                                packages.stream().map(name -> name.replace('.', '/')),
                                resources.stream())
                        .flatMap(Function.identity())
                        .anyMatch(hidden -> hidden.startsWith(directory) && entry.contains(hidden));
    }

    private boolean hasNames() {
        return !(classes.isEmpty() && packages.isEmpty() && resources.isEmpty());
    }

    private static boolean isWithin(String resource, String path) {
        return resource.startsWith(path)
                && (resource.length() == path.length() || resource.charAt(path.length()) == '/');
    }

    private static <T> Set<T> union(Set<T> one, Set<T> other) {
        Set<T> union = new HashSet<>(one);
        union.addAll(other);
        return union;
    }
}
