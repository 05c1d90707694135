package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.dependencies.Dependency;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.dependencies.Removal;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.text.Names;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out which dependencies an application may lack, and what goes with each. */
final class OptionalDependencies {

    private final Trials trials;
    private final ClassPath classPath;
    private final DependencyGraph graph;
    private final Set<Artifact> own;

    /**
     * One way to lack something.
     *
     * @param name such as {@code gson-2.13.2.jar}
     */
    record Absence(String name, ClassPathChange change, String annotation) {}

    OptionalDependencies(Trials trials) {
        this.trials = trials;
        this.classPath = trials.code().classPath();
        this.graph = DependencyGraph.of(classPath, trials.testClass());
        this.own = trials.code().entries().stream()
                .map(graph::artifactOf)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    List<Artifact> all() {
        Set<Artifact> required = required();
        Stream<Artifact> guarded =
                trials.sightings((subject, condition) -> condition.declaration().isOnClass()).stream()
                        .flatMap(sighting -> namedBy(sighting.condition()));
        Stream<Artifact> declared = Stream.of(graph.module())
                .filter(module -> own.contains(module) && !isFixture())
                .flatMap(module -> module.dependencies().stream())
                .filter(Dependency::isLeftToApplications)
                .flatMap(dependency -> graph.find(dependency.group(), dependency.artifact()).stream());
        // Whatever a starter's POM says, every application has what Boot's own starter brings.
        Set<Artifact> everyApplications = graph.named("org.springframework.boot:spring-boot-starter").stream()
                .flatMap(starter -> graph.requiredBy(starter).stream())
                .collect(toSet());
        List<Artifact> referred = referred()
                .filter(artifact ->
                        !required.contains(artifact) && !everyApplications.contains(artifact) && isRemovable(artifact))
                .toList();
        boolean hasPoms = own.stream().allMatch(Artifact::hasPom);
        List<Artifact> optional = Stream.concat(
                        trials.options().optionalJars().stream().map(graph::artifactOf),
                        Stream.of(guarded, declared, hasPoms ? referred.stream() : Stream.<Artifact>empty())
                                .flatMap(Function.identity())
                                .filter(artifact -> !required.contains(artifact)))
                .distinct()
                .filter(this::isRemovable)
                .sorted(Comparator.comparing(Artifact::toString))
                .toList();
        List<String> unknown = referred.stream()
                .filter(artifact -> !optional.contains(artifact))
                .map(artifact -> Names.quoted(artifact.name()))
                .sorted()
                .toList();
        if (!unknown.isEmpty()) {
            trials.remark(
                    "No POM says which dependencies are optional. Of those that the code refers to, pass the optional"
                            + " ones: optionalJars("
                            + String.join(", ", unknown) + ").");
        }
        return optional;
    }

    Stream<Artifact> namedBy(ConditionNode condition) {
        return condition.declaration().values("value", "name").stream()
                .flatMap(name -> classPath.entryOf(name).stream())
                .map(graph::artifactOf);
    }

    /**
     * The dependency gone with all that only it brought. If some of that is optional itself, an application may well
     * have it without the dependency, which is a second way to lack that.
     */
    List<Absence> absencesOf(Artifact artifact, List<Artifact> optional) {
        Absence whole = absenceOf(List.of(artifact), artifact.toString());
        List<Artifact> kept = optional.stream()
                .filter(other -> !other.equals(artifact)
                        && whole.change().exclusion().entries().containsAll(other.entries())
                        && !graph.requiredBy(other).contains(artifact))
                .toList();
        return kept.isEmpty()
                ? List.of(whole)
                : List.of(
                        whole,
                        absenceOf(
                                List.of(artifact),
                                kept,
                                artifact + " but with "
                                        + kept.stream().map(Artifact::name).collect(joining(", "))));
    }

    Absence absenceOf(List<Artifact> artifacts, String name) {
        return absenceOf(artifacts, List.of(), name);
    }

    private Absence absenceOf(List<Artifact> artifacts, List<Artifact> kept, String name) {
        Removal removal = graph.without(
                artifacts,
                artifact -> Essentials.alwaysStays(artifact) || own.contains(artifact) || kept.contains(artifact));
        // By dependency, the annotation would take what is kept here too.
        boolean isBuild = graph.without(artifacts, Essentials::alwaysStays)
                .gone()
                .keySet()
                .equals(removal.gone().keySet());
        String attribute = isBuild
                ? "dependencies = "
                        + Names.quotedArray(
                                artifacts.stream().map(graph::nameOf).toList())
                : "jars = "
                        + Names.quotedArray(removal.entries().stream()
                                .filter(ClassPathEntry::isJar)
                                .map(ClassPathEntry::name)
                                .toList());
        return new Absence(
                name,
                ClassPathChange.of(Exclusion.ofEntries(removal.entries()), removal.explanation()),
                "@WithClasspathExclusion(" + attribute + ")");
    }

    /** An image made with jlink has only the modules that its application needs. */
    List<Absence> jdkModules() {
        Set<String> packages = trials
                .sightings((subject, condition) -> condition.declaration().isOnClass())
                .stream()
                .flatMap(sighting -> sighting.declaration().values("value", "name").stream())
                .map(Names::packageOf)
                .collect(toSet());
        return Jdk.modules()
                .filter(module ->
                        module != Object.class.getModule() && !Collections.disjoint(module.getPackages(), packages))
                .sorted(Comparator.comparing(Module::getName))
                .map(module -> {
                    List<String> exported = module.getPackages().stream()
                            .filter(module::isExported)
                            .toList();
                    List<String> tops = exported.stream()
                            .filter(name -> exported.stream().noneMatch(other -> name.startsWith(other + ".")))
                            .sorted()
                            .toList();
                    return new Absence(
                            "the JDK module " + module.getName(),
                            ClassPathChange.of(
                                    new Exclusion(Set.of(), Set.copyOf(tops), Set.of(), Set.of()), List.of()),
                            "@WithClasspathExclusion(packages = " + Names.quotedArray(tops) + ")");
                })
                .toList();
    }

    /** What the POMs of the code under test require, and those of the starters that its users add to get it. */
    private Set<Artifact> required() {
        if (isFixture()) {
            return Set.of();
        }
        Stream<Artifact> starters = graph.artifacts().stream()
                .filter(other ->
                        own.stream().anyMatch(artifact -> artifact.group().equals(other.group()))
                                && other.name().contains("starter")
                                && !other.group().equals("org.springframework.boot")
                                && graph.requiredBy(other).containsAll(own)
                                && !other.hasClasses());
        return Stream.concat(own.stream(), starters)
                .flatMap(artifact -> graph.requiredBy(artifact).stream())
                .collect(toSet());
    }

    private Stream<Artifact> referred() {
        return isFixture()
                ? Stream.empty()
                : trials.code().classes().values().stream()
                        .flatMap(references -> references.classes().stream())
                        .distinct()
                        .filter(name -> !Jdk.ownsPackageOf(name))
                        .flatMap(name -> classPath.entryOf(name).stream())
                        .map(graph::artifactOf)
                        .distinct();
    }

    /** No POM describes a configuration that stands among the tests. */
    private boolean isFixture() {
        return trials.code().module().test().containsAll(trials.code().entries());
    }

    private boolean isRemovable(Artifact artifact) {
        Exclusion exclusion = Exclusion.ofEntries(artifact.entries());
        return !own.contains(artifact)
                && !artifact.equals(graph.module())
                && Essentials.removedBy(exclusion, classPath, trials.testClass())
                        .isEmpty()
                && !trials.baseline()
                        .trial()
                        .scenario()
                        .classPath()
                        .exclusion()
                        .entries()
                        .containsAll(artifact.entries());
    }
}
