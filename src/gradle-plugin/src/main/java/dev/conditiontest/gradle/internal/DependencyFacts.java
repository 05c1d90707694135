package dev.conditiontest.gradle.internal;

import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.component.ModuleComponentIdentifier;
import org.gradle.api.artifacts.component.ProjectComponentIdentifier;
import org.gradle.api.artifacts.result.ResolvedArtifactResult;
import org.gradle.api.plugins.JavaPlugin;

/** The lines of {@link BuildFacts} about the test class path. */
final class DependencyFacts {
    private final Project project;
    private final Configuration testRuntime;
    private final ResolvedGraph tests;
    private final ResolvedGraph consumer;
    private final Set<File> ownFiles;
    private final Map<ResolvedGraph.Node, Set<File>> files = new LinkedHashMap<>();
    private final Set<ResolvedGraph.Node> plainFiles = new LinkedHashSet<>();

    /** The own files are the module's, wherever the graph has them. */
    DependencyFacts(Project project, Configuration testRuntime, Configuration consumer, Set<File> ownFiles) {
        this.project = project;
        this.testRuntime = testRuntime;
        this.tests = new ResolvedGraph(testRuntime);
        this.consumer = new ResolvedGraph(consumer);
        this.ownFiles = ownFiles;
    }

    void addTo(BuildFacts facts) {
        findFiles();
        facts.add("module", tests.module().group(), tests.module().name(), String.valueOf(project.getVersion()));
        files.forEach((node, own) -> {
            facts.add("node", node.group(), node.name(), tests.versionOf(node));
            own.forEach(file -> facts.addLocal("file", node.key(), file.getPath()));
            // A consumer's graph has only what the dependency always brings.
            ResolvedGraph graph = consumer.nodes().contains(node) ? consumer : tests;
            withFiles(graph.dependenciesOf(node), graph)
                    .forEach(required -> facts.add("requires", node.key(), required.key()));
        });
        scopes().forEach((node, scope) -> facts.add("direct", node.key(), scope));
        consumer.unresolved().forEach(name -> facts.add("unresolved", name));
    }

    /** A feature that shares its component's jar has no file of its own, so the main variants come first. */
    private void findFiles() {
        Set<File> claimed = new HashSet<>(ownFiles);
        List<ResolvedArtifactResult> artifacts =
                new ArrayList<>(testRuntime.getIncoming().getArtifacts().getArtifacts());
        artifacts.sort(Comparator.comparingInt(artifact ->
                tests.nodeOf(artifact).map(node -> node.name().length()).orElse(0)));
        for (ResolvedArtifactResult artifact : artifacts) {
            if (claimed.add(artifact.getFile())) {
                ResolvedGraph.Node node = tests.nodeOf(artifact).orElseGet(() -> plainFile(artifact.getFile()));
                files.computeIfAbsent(node, key -> new LinkedHashSet<>()).add(artifact.getFile());
            }
        }
    }

    private ResolvedGraph.Node plainFile(File file) {
        ResolvedGraph.Node node = new ResolvedGraph.Node("", file.getName().replaceFirst("(-\\d.*)?\\.jar$", ""));
        plainFiles.add(node);
        return node;
    }

    /** In Maven's words. What the code is compiled against, and a consumer does not get, is optional. */
    private Map<ResolvedGraph.Node, String> scopes() {
        Configuration compile = project.getConfigurations().getByName(JavaPlugin.COMPILE_CLASSPATH_CONFIGURATION_NAME);
        Configuration runtime = project.getConfigurations().getByName(JavaPlugin.RUNTIME_CLASSPATH_CONFIGURATION_NAME);
        Map<ResolvedGraph.Node, String> scopes = new LinkedHashMap<>();
        withFiles(consumer.dependenciesOf(consumer.module()), consumer).forEach(node -> scopes.put(node, "compile"));
        plainFilesOf(runtime).forEach(node -> scopes.putIfAbsent(node, "compile"));

        ResolvedGraph compiled = new ResolvedGraph(compile);
        for (ResolvedGraph.Node node : withFiles(compiled.direct(), compiled)) {
            if (!consumer.nodes().contains(node)) {
                scopes.putIfAbsent(node, "provided");
            }
        }
        plainFilesOf(compile).forEach(node -> scopes.putIfAbsent(node, "provided"));
        withFiles(tests.direct(), tests).forEach(node -> scopes.putIfAbsent(node, "test"));
        return scopes;
    }

    private List<ResolvedGraph.Node> plainFilesOf(Configuration configuration) {
        Set<File> own = configuration
                .getIncoming()
                .artifactView(view -> view.componentFilter(
                        id -> !(id instanceof ModuleComponentIdentifier || id instanceof ProjectComponentIdentifier)))
                .getFiles()
                .getFiles();
        return plainFiles.stream()
                .filter(node -> own.containsAll(files.getOrDefault(node, Set.of())))
                .toList();
    }

    /**
     * A node without a jar stands for what it leads to, as a platform does, or a module whose metadata points to
     * another. One that the tests do not have at all leads nowhere.
     */
    private Set<ResolvedGraph.Node> withFiles(Set<ResolvedGraph.Node> nodes, ResolvedGraph graph) {
        Set<ResolvedGraph.Node> found = new LinkedHashSet<>();
        Set<ResolvedGraph.Node> seen = new HashSet<>(nodes);
        Deque<ResolvedGraph.Node> waiting = new ArrayDeque<>(nodes);
        while (!waiting.isEmpty()) {
            ResolvedGraph.Node node = waiting.remove();
            if (files.containsKey(node)) {
                found.add(node);
            } else if (tests.nodes().contains(node)) {
                graph.dependenciesOf(node).stream().filter(seen::add).forEach(waiting::add);
            }
        }
        return found;
    }
}
