package dev.conditiontest.internal.drivers;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.changes.AbsentDependencies;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.dependencies.Removal;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Takes away the dependencies that class conditions look for. */
public final class ClassDriver {

    private final ClassPath classPath;
    private final DependencyGraph graph;
    private final Set<Artifact> own;

    /** The own artifacts stay, whatever they require. */
    public ClassDriver(ClassPath classPath, DependencyGraph graph, Set<Artifact> own) {
        this.classPath = classPath;
        this.graph = graph;
        this.own = own;
    }

    /** The artifacts that hold the classes which the condition names. */
    public List<Artifact> namedBy(ConditionNode condition) {
        return condition.as(TypedCondition.OnClass.class).stream()
                .flatMap(classes -> classes.names().stream())
                .flatMap(name -> artifactOf(name).stream())
                .toList();
    }

    public Optional<Artifact> artifactOf(String className) {
        return classPath.entryOf(className).map(graph::artifactOf);
    }

    /** What goes with the artifact, if the application has the kept ones all the same. */
    public Set<Artifact> goneWith(Artifact artifact, List<Artifact> kept) {
        return removal(artifact, kept).gone().keySet();
    }

    public Change.Dependency without(Artifact artifact, List<Artifact> kept) {
        Removal removal = removal(artifact, kept);
        String name = graph.nameOf(artifact);
        List<String> staying = Stream.concat(own.stream(), kept.stream())
                .map(graph::nameOf)
                .sorted()
                .toList();
        Set<Artifact> goneByAnnotation =
                graph.without(List.of(artifact), Essentials::alwaysStays).gone().keySet();
        if (goneByAnnotation.equals(removal.gone().keySet())) {
            return new Change.Dependency(name, staying, name, "dependencies = " + Names.quoted(name));
        }
        // By dependency, the annotation would take what is kept here too.
        List<String> jars = removal.entries().stream()
                .filter(ClassPathEntry::isJar)
                .map(ClassPathEntry::name)
                .toList();
        return new Change.Dependency(name, staying, name + butWith(kept), "jars = " + Names.quotedArray(jars));
    }

    public static Change.JdkModule without(Module module) {
        List<String> exported = module.getPackages().stream()
                .filter(module::isExported)
                .sorted()
                .toList();
        List<String> outermost = exported.stream()
                .filter(name -> exported.stream().noneMatch(other -> name.startsWith(other + ".")))
                .toList();
        return new Change.JdkModule(module.getName(), outermost);
    }

    public static String butWith(List<Artifact> kept) {
        return kept.isEmpty()
                ? ""
                : " but with " + kept.stream().map(Artifact::name).collect(joining(", "));
    }

    private Removal removal(Artifact artifact, List<Artifact> kept) {
        Set<Artifact> staying = new HashSet<>(own);
        staying.addAll(kept);
        return AbsentDependencies.removal(graph, List.of(artifact), staying);
    }
}
