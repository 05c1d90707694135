package dev.conditiontest.internal.changes;

import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.dependencies.Removal;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.Scenario;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Works out what goes from a class path with some dependencies. */
public final class AbsentDependencies {

    private AbsentDependencies() {}

    /** What a build without the named artifacts lacks, if it keeps the staying ones whatever they require. */
    public static Removal removal(DependencyGraph graph, Collection<Artifact> named, Collection<Artifact> staying) {
        return graph.without(
                named,
                artifact ->
                        Essentials.alwaysStays(artifact) || (staying.contains(artifact) && !named.contains(artifact)));
    }

    static ClassPathChange of(List<Change.Dependency> absent, Scenario scenario) {
        DependencyGraph graph =
                DependencyGraph.of(scenario.classPath().classPath(scenario.testClass()), scenario.testClass());
        Set<Artifact> named = new LinkedHashSet<>();
        Set<Artifact> staying = new HashSet<>();
        for (Change.Dependency dependency : absent) {
            named.addAll(graph.named(dependency.artifact()));
            dependency.staying().forEach(name -> staying.addAll(graph.named(name)));
        }
        Removal removal = removal(graph, named, staying);
        return ClassPathChange.of(Exclusion.ofEntries(removal.entries()), removal.explanation());
    }
}
