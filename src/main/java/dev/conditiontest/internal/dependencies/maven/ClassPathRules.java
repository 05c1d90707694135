package dev.conditiontest.internal.dependencies.maven;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Set;
import org.eclipse.aether.collection.DependencyCollectionContext;
import org.eclipse.aether.collection.DependencyManagement;
import org.eclipse.aether.collection.DependencyManager;
import org.eclipse.aether.collection.DependencyTraverser;
import org.eclipse.aether.graph.Dependency;
import org.jspecify.annotations.Nullable;

/** What we add to Maven's rules for collecting. */
final class ClassPathRules {
    private ClassPathRules() {}

    static String keyOf(Dependency dependency) {
        return dependency.getArtifact().getGroupId() + ":"
                + dependency.getArtifact().getArtifactId();
    }

    /** The build has chosen each version already, and may not have downloaded the POM of any other. */
    record FixedVersions(DependencyManager mavens, Map<String, String> versions) implements DependencyManager {
        @Override
        public @Nullable DependencyManagement manageDependency(Dependency dependency) {
            DependencyManagement managed = mavens.manageDependency(dependency);
            String version = versions.get(keyOf(dependency));
            return version == null
                    ? managed
                    : requireNonNullElse(managed, new DependencyManagement()).setVersion(version);
        }

        @Override
        public DependencyManager deriveChildManager(DependencyCollectionContext context) {
            return new FixedVersions(mavens.deriveChildManager(context), versions);
        }
    }

    /** These stay in the tree, which shows who requires them, but bring nothing. */
    record Leaves(Set<String> keys) implements DependencyTraverser {
        @Override
        public boolean traverseDependency(Dependency dependency) {
            return !keys.contains(keyOf(dependency));
        }

        @Override
        public DependencyTraverser deriveChildTraverser(DependencyCollectionContext context) {
            return this;
        }
    }
}
