package dev.conditiontest.internal.dependencies;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.JarPattern;
import dev.conditiontest.internal.classpath.ModuleLayout;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Which artifact of a class path brings which, starting from the module that the test belongs to. */
public final class DependencyGraph {

    private static final Map<List<Object>, DependencyGraph> KNOWN = new ConcurrentReferenceHashMap<>();

    private final Poms poms;
    private final Artifact module;
    private final List<Artifact> artifacts = new ArrayList<>();
    private final Map<ClassPathEntry, Artifact> byEntry = new HashMap<>();

    /** An artifact as a build reaches it, with the exclusions on the way there. */
    private record Reached(Artifact artifact, Set<String> exclusions) {}

    private DependencyGraph(ClassPath classPath, ModuleLayout layout) {
        this.poms = new Poms(new Repositories(classPath));
        Pom own = layout.project()
                .flatMap(project -> poms.read(project.resolve("pom.xml")))
                .orElse(null);
        this.module = new Artifact(own == null ? "" : own.group(), own == null ? "" : own.artifact(), own);
        for (ClassPathEntry entry : classPath.entries()) {
            Artifact artifact = layout.all().contains(entry) ? module : identify(entry);
            artifact.entries().add(entry);
            byEntry.put(entry, artifact);
        }
    }

    public static DependencyGraph of(ClassPath classPath, Class<?> testClass) {
        ModuleLayout layout = ModuleLayout.of(testClass);
        return KNOWN.computeIfAbsent(List.of(classPath, layout), key -> new DependencyGraph(classPath, layout));
    }

    public Artifact module() {
        return module;
    }

    /** All but the module itself. */
    public List<Artifact> artifacts() {
        return artifacts;
    }

    public Artifact artifactOf(ClassPathEntry entry) {
        return requireNonNull(byEntry.get(entry));
    }

    /** By {@code artifact} or {@code group:artifact}. */
    public List<Artifact> named(String name) {
        int colon = name.indexOf(':');
        return find(name.substring(0, Math.max(0, colon)), name.substring(colon + 1));
    }

    public List<Artifact> find(String group, String name) {
        return artifacts.stream().filter(artifact -> artifact.is(group, name)).toList();
    }

    /** The shortest name that {@link #named} takes for this artifact and no other. */
    public String nameOf(Artifact artifact) {
        return named(artifact.name()).size() == 1 ? artifact.name() : artifact.group() + ":" + artifact.name();
    }

    /** What every build with the artifact has: itself, and all that its POM requires, at any depth. */
    public synchronized Set<Artifact> requiredBy(Artifact artifact) {
        Map<Artifact, List<Artifact>> edges = new LinkedHashMap<>();
        walk(List.of(new Reached(artifact, Set.of())), Set.of(), edges);
        return edges.keySet();
    }

    /**
     * What a build without the named artifacts lacks.
     *
     * @param stays tells those that no build of a test lacks, whatever they require
     */
    public synchronized Removal without(Collection<Artifact> named, Predicate<Artifact> stays) {
        Map<Artifact, List<Artifact>> edges = new LinkedHashMap<>();
        List<Reached> roots = new ArrayList<>(edgesOf(new Reached(module, Set.of()), dependency -> true));
        walk(roots, Set.of(), edges);
        // What the module's POM does not explain was declared somewhere that we cannot see.
        Set<Artifact> brought = artifacts.stream()
                .flatMap(artifact -> edgesOf(new Reached(artifact, Set.of()), Dependency::isRequired).stream())
                .map(Reached::artifact)
                .collect(toSet());
        for (Artifact artifact : artifacts.stream()
                .sorted(Comparator.comparing(brought::contains))
                .toList()) {
            if (!edges.containsKey(artifact)) {
                roots.add(new Reached(artifact, Set.of()));
                walk(List.of(new Reached(artifact, Set.of())), Set.of(), edges);
            }
        }
        Map<Artifact, String> gone = new LinkedHashMap<>();
        named.forEach(artifact -> gone.put(artifact, "it is excluded"));
        for (int known = 0; known < gone.size(); ) {
            known = gone.size();
            edges.forEach((artifact, required) -> required.stream()
                    .filter(gone::containsKey)
                    .findFirst()
                    .filter(unused -> !gone.containsKey(artifact) && !stays.test(artifact) && artifact.hasClasses())
                    .ifPresent(missing -> gone.put(artifact, "it requires " + missing.name())));
        }
        Map<Artifact, List<Artifact>> left = new LinkedHashMap<>();
        walk(roots, gone.keySet(), left);
        walk(
                artifacts.stream()
                        .filter(stays)
                        .map(artifact -> new Reached(artifact, Set.of()))
                        .toList(),
                gone.keySet(),
                left);
        edges.forEach((bringer, required) -> required.stream()
                .filter(artifact -> !left.containsKey(artifact))
                .forEach(artifact -> gone.putIfAbsent(artifact, "only " + bringer.name() + " brought it")));
        return new Removal(
                gone,
                artifacts.stream()
                        .filter(artifact -> !artifact.hasPom()
                                && artifact.entries().stream().anyMatch(ClassPathEntry::isJar))
                        .toList());
    }

    /**
     * Breadth first, and each artifact once: Maven keeps the nearest way to an artifact, with that way's exclusions.
     */
    private void walk(List<Reached> roots, Set<Artifact> gone, Map<Artifact, List<Artifact>> edges) {
        Deque<Reached> waiting = new ArrayDeque<>(roots);
        while (!waiting.isEmpty()) {
            Reached next = waiting.remove();
            if (!gone.contains(next.artifact()) && !edges.containsKey(next.artifact())) {
                List<Reached> required = edgesOf(next, Dependency::isRequired);
                edges.put(
                        next.artifact(),
                        required.stream().map(Reached::artifact).toList());
                waiting.addAll(required);
            }
        }
    }

    private List<Reached> edgesOf(Reached from, Predicate<Dependency> which) {
        List<Reached> edges = new ArrayList<>();
        addEdges(
                from.artifact().dependencies().stream().filter(which).toList(),
                from.exclusions(),
                new HashSet<>(),
                edges);
        return edges;
    }

    private void addEdges(
            List<Dependency> dependencies, Set<String> inherited, Set<String> passed, List<Reached> edges) {
        for (Dependency dependency : dependencies) {
            if (!dependency.isExcludedBy(inherited) && passed.add(dependency.key())) {
                Set<String> exclusions = Stream.of(
                                inherited, dependency.exclusions(), module.managedExclusions(dependency))
                        .flatMap(Set::stream)
                        .collect(toSet());
                List<Artifact> found = find(dependency.group(), dependency.artifact());
                found.forEach(artifact -> edges.add(new Reached(artifact, exclusions)));
                if (found.isEmpty() && dependency.type().equals("pom")) {
                    // It is on no class path, but what it lists is.
                    poms.inRepository(dependency.group(), dependency.artifact(), dependency.version())
                            .ifPresent(list -> addEdges(
                                    list.dependencies().stream()
                                            .filter(Dependency::isRequired)
                                            .toList(),
                                    exclusions,
                                    passed,
                                    edges));
                }
            }
        }
    }

    private Artifact identify(ClassPathEntry entry) {
        Pom pom = poms.of(entry).orElse(null);
        String group = pom == null ? "" : pom.group();
        String name = pom == null || pom.artifact().isEmpty() ? nameWithoutPom(entry) : pom.artifact();
        return artifacts.stream()
                .filter(known -> known.group().equals(group) && known.name().equals(name))
                .findFirst()
                .orElseGet(() -> {
                    artifacts.add(new Artifact(group, name, pom));
                    return artifacts.get(artifacts.size() - 1);
                });
    }

    private static String nameWithoutPom(ClassPathEntry entry) {
        return entry.isJar()
                ? JarPattern.artifactOf(entry.name())
                : entry.name().replaceFirst("/.*", "");
    }
}
