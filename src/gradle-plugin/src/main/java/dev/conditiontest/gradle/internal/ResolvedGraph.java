package dev.conditiontest.gradle.internal;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.ModuleVersionIdentifier;
import org.gradle.api.artifacts.component.ComponentIdentifier;
import org.gradle.api.artifacts.result.DependencyResult;
import org.gradle.api.artifacts.result.ResolvedArtifactResult;
import org.gradle.api.artifacts.result.ResolvedComponentResult;
import org.gradle.api.artifacts.result.ResolvedDependencyResult;
import org.gradle.api.artifacts.result.ResolvedVariantResult;
import org.gradle.api.capabilities.Capability;

/** One resolved configuration. A feature variant is a node of its own, since it has dependencies of its own. */
final class ResolvedGraph {
    private final Map<Node, Set<Node>> edges = new LinkedHashMap<>();
    private final Map<ComponentIdentifier, ModuleVersionIdentifier> modules = new HashMap<>();
    private final Map<Node, String> versions = new HashMap<>();
    private final Set<Node> direct = new LinkedHashSet<>();
    private final Set<String> unresolved = new TreeSet<>();
    private final Node module;

    /** Without a version, which may differ from one configuration to another. */
    record Node(String group, String name) {
        String key() {
            return group + ":" + name;
        }
    }

    ResolvedGraph(Configuration configuration) {
        ResolvedComponentResult root =
                configuration.getIncoming().getResolutionResult().getRoot();
        ModuleVersionIdentifier own = requireNonNull(root.getModuleVersion());
        this.module = new Node(own.getGroup(), own.getName());
        // The project may be in its own graph too, so its component has more variants than the configuration's.
        for (ResolvedVariantResult variant : root.getVariants()) {
            if (variant.getDisplayName().equals(configuration.getName())) {
                direct.addAll(visitDependencies(root, variant, new HashSet<>()));
            }
        }
    }

    /** The project itself. */
    Node module() {
        return module;
    }

    Set<Node> direct() {
        return direct;
    }

    Set<Node> nodes() {
        return edges.keySet();
    }

    Set<Node> dependenciesOf(Node node) {
        return edges.getOrDefault(node, Set.of());
    }

    String versionOf(Node node) {
        return versions.getOrDefault(node, "0");
    }

    Set<String> unresolved() {
        return unresolved;
    }

    /** Nothing for a plain file, which is in no graph. */
    Optional<Node> nodeOf(ResolvedArtifactResult artifact) {
        return Optional.ofNullable(modules.get(artifact.getId().getComponentIdentifier()))
                .map(owner -> nodeOf(owner, artifact.getVariant()));
    }

    private Set<Node> visitDependencies(
            ResolvedComponentResult component, ResolvedVariantResult variant, Set<ResolvedVariantResult> visited) {
        Set<Node> targets = new LinkedHashSet<>();
        for (DependencyResult dependency : component.getDependenciesForVariant(variant)) {
            if (dependency.isConstraint()) {
                continue;
            }
            if (dependency instanceof ResolvedDependencyResult resolved) {
                targets.add(visit(resolved.getSelected(), resolved.getResolvedVariant(), visited));
            } else {
                unresolved.add(dependency.getRequested().getDisplayName());
            }
        }
        return targets;
    }

    private Node visit(
            ResolvedComponentResult component, ResolvedVariantResult variant, Set<ResolvedVariantResult> visited) {
        ModuleVersionIdentifier owner = requireNonNull(component.getModuleVersion());
        Node node = nodeOf(owner, variant);
        modules.put(component.getId(), owner);
        versions.put(node, owner.getVersion());
        Set<Node> targets = edges.computeIfAbsent(node, key -> new LinkedHashSet<>());
        if (visited.add(variant)) {
            targets.addAll(visitDependencies(component, variant, visited));
        }
        return node;
    }

    /** A feature has a capability of another name, and lacks that of its component. */
    private static Node nodeOf(ModuleVersionIdentifier owner, ResolvedVariantResult variant) {
        List<String> names =
                variant.getCapabilities().stream().map(Capability::getName).toList();
        boolean isAFeature = !names.contains(owner.getName())
                && names.stream().anyMatch(name -> name.startsWith(owner.getName() + "-"));
        return new Node(owner.getGroup(), isAFeature ? names.get(0) : owner.getName());
    }
}
