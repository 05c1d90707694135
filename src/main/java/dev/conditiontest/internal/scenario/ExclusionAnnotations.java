package dev.conditiontest.internal.scenario;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.WithClasspathExclusion;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.dependencies.Removal;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Reads {@code @WithClasspathExclusion}, and checks that each of its values removes something. */
final class ExclusionAnnotations {

    // Checking a value can mean listing every jar, and most tests of a class share their annotation.
    private static final Map<Key, ClassPathChange> CHECKED = new ConcurrentReferenceHashMap<>();

    private final AnnotationUse<WithClasspathExclusion> use;
    private final TestAnnotations annotations;
    private final Class<?> testClass;
    private final ClassPath classPath;
    private Exclusion exclusion = Exclusion.NONE;

    private record Key(
            List<AnnotationUse<WithClasspathExclusion>> use, ClassPathChange overrides, Class<?> testClass) {}

    private ExclusionAnnotations(AnnotationUse<WithClasspathExclusion> use, TestAnnotations annotations) {
        this.use = use;
        this.annotations = annotations;
        this.testClass = annotations.testClass();
        this.classPath = annotations.overrides().classPath(testClass);
    }

    static ClassPathChange read(TestAnnotations annotations) {
        List<AnnotationUse<WithClasspathExclusion>> all = annotations.all(WithClasspathExclusion.class);
        ClassPathChange overrides = annotations.overrides();
        return all.isEmpty()
                ? overrides
                : CHECKED.computeIfAbsent(new Key(all, overrides, annotations.testClass()), key -> {
                    // The dependencies go together: a jar that two of them brought goes only with both.
                    List<Artifact> dependencies = new ArrayList<>();
                    Exclusion named = all.stream()
                            .map(use -> new ExclusionAnnotations(use, annotations).read(dependencies))
                            .reduce(Exclusion.NONE, Exclusion::and);
                    ClassPathChange change = overrides.and(ClassPathChange.of(named, List.of()));
                    if (dependencies.isEmpty()) {
                        return change;
                    }
                    Removal removal = DependencyGraph.of(overrides.classPath(key.testClass()), key.testClass())
                            .without(dependencies, Essentials::alwaysStays);
                    return change.and(
                            ClassPathChange.of(Exclusion.ofEntries(removal.entries()), removal.explanation()));
                });
    }

    private Exclusion read(List<Artifact> dependencies) {
        Essentials.whyNoIsolation(testClass).ifPresent(problem -> {
            throw use.mistake(problem);
        });
        WithClasspathExclusion annotation = use.annotation();
        for (Class<?> type : annotation.value()) {
            if (type.isPrimitive() || type.isArray()) {
                throw use.mistake(type.getTypeName() + " is not a class that can be absent.");
            }
        }
        ClassNames.of(annotation.value(), annotation.classNames(), use, annotations)
                .forEach(name -> add(name, Exclusion.ofClass(name)));
        Arrays.stream(annotation.packages()).forEach(this::addPackage);
        Arrays.stream(annotation.jars()).forEach(this::addJars);
        Arrays.stream(annotation.jarsOf()).forEach(this::addJarOf);
        Arrays.stream(annotation.resources()).forEach(this::addResource);
        Arrays.stream(annotation.dependencies()).map(this::addDependency).forEach(dependencies::add);
        if (exclusion.isEmpty()) {
            throw use.mistake(
                    "it is empty, so it excludes nothing. Name a dependency, class, package, jar or resource.");
        }
        return exclusion;
    }

    private void addPackage(String written) {
        String name = written.strip().replaceFirst("\\.\\**$", "");
        Exclusion part = Exclusion.ofPackage(name);
        String directory = name.replace('.', '/') + "/";
        // An empty directory is no package, and a jar need not list its directories.
        boolean exists = classPath.entries().stream()
                        .sorted(Comparator.comparing(entry -> !entry.contains(directory)))
                        .anyMatch(entry -> entry.resources().stream().anyMatch(part::hides))
                || Jdk.packages().anyMatch(jdk -> (jdk + ".").startsWith(name + "."));
        if (name.isEmpty() || !exists) {
            Set<String> known = new HashSet<>();
            Stream.concat(classPath.classNames().stream().map(Names::packageOf), Jdk.packages())
                    .distinct()
                    .forEach(full -> Stream.iterate(full, parent -> !parent.isEmpty(), Names::packageOf)
                            .forEach(known::add));
            throw use.mistake("there is no package " + Names.quoted(written) + " on the class path."
                    + NearNames.suggestion(name, known));
        }
        add(written, part);
    }

    private void addJars(String pattern) {
        List<ClassPathEntry> jars = classPath.jars(pattern.strip());
        if (jars.isEmpty()) {
            throw use.mistake("no jar on the class path matches " + Names.quoted(pattern) + "."
                    + adviceForUnknownJar(pattern.strip()));
        }
        add(pattern, Exclusion.ofEntries(jars));
    }

    /** Coordinates and a sibling module's name are no file names, but {@code dependencies} takes them. */
    private String adviceForUnknownJar(String pattern) {
        String[] coordinates = pattern.split(":", -1);
        String dependency = coordinates.length > 1 ? coordinates[0] + ":" + coordinates[1] : pattern;
        if (coordinates.length > 1
                || !DependencyGraph.of(classPath, testClass).named(dependency).isEmpty()) {
            return " The attribute jars takes file names. For a dependency or another module of the build, write"
                    + " dependencies = " + Names.quoted(dependency) + ".";
        }
        return classPath.suggestJar(pattern);
    }

    private Artifact addDependency(String written) {
        DependencyGraph graph = DependencyGraph.of(classPath, testClass);
        String name = written.strip();
        if (!name.matches("([^:\\s]+:)?[^:\\s]+")) {
            throw use.mistake(Names.quoted(written) + " is not of the form artifact or group:artifact.");
        }
        List<Artifact> found = graph.named(name);
        if (found.isEmpty()) {
            throw use.mistake("there is no dependency " + Names.quoted(written) + " on the class path."
                    + NearNames.suggestion(
                            name,
                            graph.artifacts().stream()
                                    .map(artifact ->
                                            (name.contains(":") ? artifact.group() + ":" : "") + artifact.name())
                                    .toList()));
        }
        if (found.size() > 1) {
            throw use.mistake(Names.quoted(written) + " could be "
                    + found.stream().map(graph::nameOf).collect(joining(" or ")) + ". Name the group too.");
        }
        add(written, Exclusion.ofEntries(found.get(0).entries()));
        return found.get(0);
    }

    private void addJarOf(Class<?> type) {
        ClassPathEntry entry = classPath
                .entryOf(type.getName())
                .orElseThrow(() -> use.mistake(type.getTypeName()
                        + " is in no jar or directory of the class path. Exclude a part of the JDK"
                        + " with packages instead."));
        // A second copy of the class would take the first one's place, and nothing would be absent.
        List<ClassPathEntry> holders = classPath.entries().stream()
                .filter(other -> other.contains(Names.classFile(type.getName())))
                .toList();
        add(entry.name() + ", which holds " + type.getName() + ",", Exclusion.ofEntries(holders));
    }

    private void addResource(String written) {
        String name = ResourceAnnotations.normalize(written.strip().replaceFirst("/+$", ""), use);
        if (classPath.entries().stream().noneMatch(entry -> entry.contains(name))) {
            throw use.mistake("there is no resource " + Names.quoted(written) + " on the class path."
                    + NearNames.suggestion(name, classPath.resources().toList()));
        }
        add(written, Exclusion.ofResource(name));
    }

    private void add(String value, Exclusion part) {
        Essentials.removedBy(part, classPath, testClass).ifPresent(essential -> {
            throw use.mistake("excluding " + value + " would remove " + essential + ", without which no test can run.");
        });
        exclusion = exclusion.and(part);
    }
}
