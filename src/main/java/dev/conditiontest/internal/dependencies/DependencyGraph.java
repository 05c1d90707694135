package dev.conditiontest.internal.dependencies;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.buildtool.GradleBuild;
import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.JarPattern;
import dev.conditiontest.internal.classpath.ModuleLayout;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.function.SingletonSupplier;

/** Which artifact of a class path brings which, starting from the module that the test belongs to. */
public final class DependencyGraph {

    private static final Map<List<Object>, DependencyGraph> KNOWN = new ConcurrentReferenceHashMap<>();

    private final DependencyFacts facts;
    private final Supplier<Maven> maven;
    private final Artifact module;
    private final List<Artifact> artifacts = new ArrayList<>();
    private final Map<ClassPathEntry, Artifact> byEntry = new HashMap<>();

    private final Map<String, String> versions = new HashMap<>();
    private final Map<List<Object>, List<Maven.Collected>> collected = new HashMap<>();
    private final ClassPath classPath;
    private final ModuleLayout layout;
    private final ClassLoader loader;
    private @Nullable List<Dependency> roots;

    private DependencyGraph(ClassPath classPath, ModuleLayout layout, ClassLoader loader) {
        this.classPath = classPath;
        this.layout = layout;
        this.loader = loader;
        this.maven = SingletonSupplier.of(() -> BundledMaven.FACTORY.open(classPath, layout.project()));
        this.facts = layout.isFromTheGradlePlugin()
                ? new GradleGraph(GradleBuild.current().orElseThrow())
                : new Poms(maven.get(), layout.project());
        Pom own = facts.ofTheModule().orElse(null);
        this.module = new Artifact(own == null ? "" : own.group(), own == null ? "" : own.artifact(), "", own);
        for (ClassPathEntry entry : classPath.entries()) {
            Artifact artifact = layout.all().contains(entry) ? module : identify(entry);
            artifact.entries().add(entry);
            byEntry.put(entry, artifact);
            artifact.asDependency().ifPresent(known -> versions.putIfAbsent(known.key(), known.version()));
        }
    }

    public static DependencyGraph of(ClassPath classPath, Class<?> testClass) {
        ModuleLayout layout = ModuleLayout.of(testClass);
        return KNOWN.computeIfAbsent(
                List.of(classPath, layout), key -> new DependencyGraph(classPath, layout, testClass.getClassLoader()));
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
        return named(artifact.name()).stream().allMatch(other -> other.group().equals(artifact.group()))
                ? artifact.name()
                : artifact.group() + ":" + artifact.name();
    }

    /** What every build with the artifact has: itself, and all that its POM requires, at any depth. */
    public synchronized Set<Artifact> requiredBy(Artifact artifact) {
        List<Dependency> required = artifact.equals(module)
                ? module.dependencies().stream().filter(Dependency::isRequired).toList()
                : artifact.asDependency().stream().toList();
        return Stream.concat(Stream.of(artifact), artifactsIn(collect(required, Set.of())))
                .collect(toCollection(LinkedHashSet::new));
    }

    /** Why the artifact may require more than {@link #requiredBy} gives. */
    public synchronized Optional<String> doubtAbout(Artifact artifact) {
        List<String> unread = new ArrayList<>();
        for (Artifact required : requiredBy(artifact)) {
            // To Maven, a plain jar without a POM requires nothing. A module of the build may require anything.
            boolean isAModule = required.entries().stream()
                    .anyMatch(entry -> ModuleLayout.moduleOf(entry).isPresent());
            if (!required.hasPom() && (required.equals(artifact) || isAModule)) {
                unread.add(required.toString());
            }
        }
        unread.addAll(facts.missing());
        if (!unread.isEmpty()) {
            return Optional.of("No POM was found for " + String.join(", ", unread) + ".");
        }
        if (!artifact.equals(module)) {
            return Optional.empty();
        }
        // Gradle's module metadata may have led to another artifact than the generated POM names.
        for (Dependency dependency : lacksTheGradlePlugin() ? module.dependencies() : List.<Dependency>of()) {
            if (dependency.isRequired()
                    && !dependency.type().equals("pom")
                    && find(dependency.group(), dependency.artifact()).isEmpty()) {
                return Optional.of("It is not known which jars stand for " + dependency.key() + ".");
            }
        }
        return facts.doubtAboutTheModule();
    }

    /** A POM that Gradle has generated may be stale, and leaves out what is {@code compileOnly}. */
    public boolean lacksTheGradlePlugin() {
        return GradleBuild.isRunning() && !layout.isFromTheGradlePlugin();
    }

    /**
     * What a build without the named artifacts lacks.
     *
     * @param stays tells those that no build of a test lacks, whatever they require
     */
    public synchronized Removal without(Collection<Artifact> named, Predicate<Artifact> stays) {
        Map<Artifact, String> gone = new LinkedHashMap<>();
        named.forEach(artifact -> gone.put(artifact, "it is excluded"));
        List<Maven.Collected> left = collect(roots(), gone.keySet());
        while (removeNearestRequirers(left, gone, stays)) {
            left = collect(roots(), gone.keySet());
        }
        List<Artifact> staying = artifacts.stream().filter(stays).toList();
        Set<Artifact> kept = Stream.of(
                        artifactsIn(left),
                        staying.stream(),
                        artifactsIn(collect(dependenciesOn(staying.stream()), gone.keySet())))
                .flatMap(Function.identity())
                .collect(toSet());
        for (Maven.Collected before : collect(roots(), Set.of())) {
            artifactsOf(before)
                    .filter(artifact -> !kept.contains(artifact))
                    .forEach(artifact -> gone.putIfAbsent(artifact, "only " + before.broughtBy() + " brought it"));
        }
        return new Removal(
                gone,
                Stream.concat(
                                artifacts.stream()
                                        .filter(artifact -> !artifact.hasPom()
                                                && artifact.entries().stream().anyMatch(ClassPathEntry::isJar))
                                        .map(Artifact::toString),
                                facts.missing().stream())
                        .toList());
    }

    Maven maven() {
        return maven.get();
    }

    /** Only the nearest: without them, a farther one may be reached by a way that excludes what it requires. */
    private boolean removeNearestRequirers(
            List<Maven.Collected> left, Map<Artifact, String> gone, Predicate<Artifact> stays) {
        Map<Artifact, String> requirers = new LinkedHashMap<>();
        int nearest = Integer.MAX_VALUE;
        for (Maven.Collected node : left) {
            Optional<Artifact> missing =
                    requirementsOf(node, left).filter(gone::containsKey).findFirst();
            if (missing.isPresent() && node.depth() <= nearest) {
                artifactsOf(node)
                        .filter(artifact ->
                                !gone.containsKey(artifact) && !stays.test(artifact) && artifact.hasClasses())
                        .forEach(artifact -> requirers.put(
                                artifact, "it requires " + missing.get().name()));
                nearest = requirers.isEmpty() ? nearest : node.depth();
            }
        }
        gone.putAll(requirers);
        return !requirers.isEmpty();
    }

    /** A dependency of the type {@code pom} is on no class path, but what it lists is. */
    private Stream<Artifact> requirementsOf(Maven.Collected node, List<Maven.Collected> all) {
        return Stream.concat(
                        Stream.of(node),
                        all.stream()
                                .filter(list -> list.dependency().type().equals("pom")
                                        && node.requires()
                                                .contains(list.dependency().key())))
                .flatMap(requirer -> requirer.requires().stream())
                .flatMap(key -> named(key).stream());
    }

    /** What the module declares. What its POM does not explain was declared somewhere that we cannot see. */
    private List<Dependency> roots() {
        if (roots == null) {
            List<Dependency> declared =
                    new ArrayList<>(module.hasPom() ? module.dependencies() : dependenciesOn(referredToByTheModule()));
            Set<Artifact> explained = artifactsIn(collect(declared, Set.of())).collect(toCollection(HashSet::new));
            List<Artifact> others = artifacts.stream()
                    .filter(artifact -> !explained.contains(artifact))
                    .toList();
            Set<Artifact> brought = collect(dependenciesOn(others.stream()), Set.of()).stream()
                    .flatMap(node -> node.requires().stream())
                    .flatMap(key -> named(key).stream())
                    .collect(toSet());
            for (Artifact artifact : others.stream()
                    .sorted(Comparator.comparing(brought::contains))
                    .toList()) {
                if (!explained.contains(artifact)) {
                    artifact.asDependency().ifPresent(declared::add);
                    explained.addAll(requiredBy(artifact));
                }
            }
            roots = declared;
        }
        return roots;
    }

    /** With no POM, only its code says what a module needs. */
    private Stream<Artifact> referredToByTheModule() {
        return layout.main().stream()
                .flatMap(ClassPathEntry::classNames)
                .flatMap(name -> Bytecode.of(loader).classNamed(name).references().stream())
                .distinct()
                .sorted()
                .flatMap(name -> classPath.entryOf(name).stream())
                .map(this::artifactOf)
                .distinct();
    }

    private List<Maven.Collected> collect(List<Dependency> dependencies, Set<Artifact> gone) {
        Set<String> leaves =
                dependenciesOn(gone.stream()).stream().map(Dependency::key).collect(toSet());
        return collected.computeIfAbsent(
                List.of(List.copyOf(dependencies), leaves),
                key -> facts.collect(dependencies, module.managed(), versions, leaves));
    }

    private static List<Dependency> dependenciesOn(Stream<Artifact> artifacts) {
        return artifacts.flatMap(artifact -> artifact.asDependency().stream()).toList();
    }

    private Stream<Artifact> artifactsIn(List<Maven.Collected> nodes) {
        return nodes.stream().flatMap(this::artifactsOf);
    }

    private Stream<Artifact> artifactsOf(Maven.Collected node) {
        List<Artifact> namesakes =
                find(node.dependency().group(), node.dependency().artifact());
        List<Artifact> exact = namesakes.stream()
                .filter(artifact ->
                        artifact.classifier().equals(node.dependency().classifier()))
                .toList();
        return exact.isEmpty() ? namesakes.stream() : exact.stream();
    }

    private Artifact identify(ClassPathEntry entry) {
        Pom pom = facts.of(entry).orElse(null);
        String group = pom == null ? "" : pom.group();
        String name = pom == null ? nameWithoutPom(entry) : pom.artifact();
        // Gradle's graph does not say which dependency wants which classifier.
        String classifier = pom == null || layout.isFromTheGradlePlugin() ? "" : classifierOf(entry, pom);
        for (Artifact known : artifacts) {
            if (known.group().equals(group)
                    && known.name().equals(name)
                    && known.classifier().equals(classifier)) {
                return known;
            }
        }
        Artifact artifact = new Artifact(group, name, classifier, pom);
        artifacts.add(artifact);
        return artifact;
    }

    private static String classifierOf(ClassPathEntry entry, Pom pom) {
        String start = pom.artifact() + "-" + pom.version() + "-";
        String file = entry.name();
        return entry.isJar() && file.startsWith(start) && file.endsWith(".jar")
                ? file.substring(start.length(), file.length() - ".jar".length())
                : "";
    }

    private static String nameWithoutPom(ClassPathEntry entry) {
        return entry.isJar()
                ? JarPattern.artifactOf(entry.name())
                : entry.name().replaceFirst("/.*", "");
    }
}
