package dev.conditiontest.internal.dependencies;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.buildtool.GradleBuild;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Gradle's own graph of the test class path. Gradle has already chosen the versions, and applied the exclusions. */
final class GradleGraph implements DependencyFacts {
    private final GradleBuild build;
    private final Map<String, Dependency> byKey = new HashMap<>();
    private final Map<String, Set<String>> requirements = new HashMap<>();
    private final Map<Path, String> keysByFile = new HashMap<>();

    GradleGraph(GradleBuild build) {
        this.build = build;
        for (List<String> node : build.lines("node")) {
            Dependency dependency = Dependency.on(node.get(0), node.get(1), node.get(2));
            byKey.put(dependency.key(), dependency);
        }
        build.lines("requires")
                .forEach(edge -> requirements
                        .computeIfAbsent(edge.get(0), key -> new LinkedHashSet<>())
                        .add(edge.get(1)));
        build.lines("file").forEach(file -> keysByFile.put(GradleBuild.pathOf(file.get(1)), file.get(0)));
    }

    @Override
    public Optional<Pom> ofTheModule() {
        List<Dependency> dependencies = new ArrayList<>();
        for (List<String> direct : build.lines("direct")) {
            Dependency known = requireNonNull(byKey.get(direct.get(0)));
            dependencies.add(new Dependency(
                    known.group(), known.artifact(), known.version(), "jar", "", direct.get(1), false, Set.of()));
        }
        List<String> module = build.lines("module").get(0);
        return Optional.of(new Pom(module.get(0), module.get(1), module.get(2), dependencies, List.of()));
    }

    @Override
    public Optional<Pom> of(ClassPathEntry entry) {
        return Optional.ofNullable(
                        keysByFile.get(GradleBuild.pathOf(entry.path().toString())))
                .map(byKey::get)
                .map(known -> {
                    List<Dependency> dependencies = requirementsOf(known.key()).stream()
                            .map(key -> requireNonNull(byKey.get(key)))
                            .toList();
                    return new Pom(known.group(), known.artifact(), known.version(), dependencies, List.of());
                });
    }

    @Override
    public List<Maven.Collected> collect(
            List<Dependency> dependencies, List<Dependency> managed, Map<String, String> versions, Set<String> leaves) {
        List<Maven.Collected> collected = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Dependency direct : dependencies) {
            if (seen.add(direct.key())) {
                collected.add(node(direct, 1, "", leaves));
            }
        }
        for (int next = 0; next < collected.size(); next++) {
            Maven.Collected parent = collected.get(next);
            for (String key : parent.requires()) {
                if (seen.add(key)) {
                    collected.add(node(
                            requireNonNull(byKey.get(key)),
                            parent.depth() + 1,
                            parent.dependency().artifact(),
                            leaves));
                }
            }
        }
        return collected;
    }

    @Override
    public Set<String> missing() {
        return Set.of();
    }

    @Override
    public Optional<String> doubtAboutTheModule() {
        return build.value("unresolved").map(name -> "A consumer of this project could not resolve " + name + ".");
    }

    private Maven.Collected node(Dependency dependency, int depth, String broughtBy, Set<String> leaves) {
        Set<String> requires = leaves.contains(dependency.key()) ? Set.of() : requirementsOf(dependency.key());
        return new Maven.Collected(dependency, depth, broughtBy, requires, true);
    }

    private Set<String> requirementsOf(String key) {
        return requirements.getOrDefault(key, Set.of());
    }
}
