package dev.conditiontest.internal.dependencies.maven;

import static java.util.stream.Collectors.toCollection;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.dependencies.Dependency;
import dev.conditiontest.internal.dependencies.Maven;
import dev.conditiontest.internal.dependencies.Pom;
import dev.conditiontest.internal.dependencies.Repositories;
import dev.conditiontest.internal.text.Causes;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.apache.maven.repository.internal.DefaultModelCacheFactory;
import org.apache.maven.repository.internal.MavenRepositorySystemUtils;
import org.eclipse.aether.DefaultRepositoryCache;
import org.eclipse.aether.DefaultRepositorySystemSession;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.collection.DependencyCollectionException;
import org.eclipse.aether.graph.DependencyNode;
import org.eclipse.aether.repository.LocalRepository;
import org.eclipse.aether.spi.connector.transport.TransporterFactory;
import org.eclipse.aether.supplier.RepositorySystemSupplier;
import org.eclipse.aether.util.graph.transformer.ConflictResolver;
import org.eclipse.aether.util.graph.traverser.AndDependencyTraverser;

/** Maven Resolver with no transport and no repository of its own: the {@link Workspace} gives it every POM. */
final class OfflineMaven implements Maven {
    private final RepositorySystem system;
    private final DefaultRepositorySystemSession session = MavenRepositorySystemUtils.newSession();
    private final Repositories repositories;
    private final Workspace workspace;

    /** There is one in a JVM. */
    public static final class Opener implements Maven.Factory {
        private final RepositorySystem system = new WithoutTransports().get();

        @Override
        public Maven open(ClassPath classPath, Optional<Path> project) {
            return new OfflineMaven(system, classPath, project);
        }
    }

    /** The signatures are raw, since they name a type of the HTTP transport. */
    @SuppressWarnings({"rawtypes", "unchecked"})
    private static final class WithoutTransports extends RepositorySystemSupplier {
        @Override
        protected Map getChecksumExtractors() {
            return Map.of();
        }

        @Override
        protected Map<String, TransporterFactory> getTransporterFactories(Map extractors) {
            return Map.of();
        }
    }

    private OfflineMaven(RepositorySystem system, ClassPath classPath, Optional<Path> project) {
        BuildSettings settings = new BuildSettings(project);
        this.system = system;
        this.repositories = new Repositories(classPath, settings.localRepositories());
        session.setCache(new DefaultRepositoryCache());
        this.workspace = new Workspace(
                settings, repositories, new Reactor(project), new DefaultModelCacheFactory().createCache(session));
        session.setOffline(true)
                .setIgnoreArtifactDescriptorRepositories(true)
                .setWorkspaceReader(workspace)
                .setSystemProperties(settings.systemProperties())
                .setConfigProperty(ConflictResolver.CONFIG_PROP_VERBOSE, true)
                .setConfigProperty("aether.syncContext.named.factory", "noop");
        // Resolver insists on one. With nothing to download, it never creates the directory.
        File unused = new File(System.getProperty("java.io.tmpdir"), "condition-test-" + UUID.randomUUID());
        session.setLocalRepositoryManager(
                system.newLocalRepositoryManager(session, new LocalRepository(unused, "simple")));
    }

    @Override
    public synchronized Optional<Pom> readModule(Path file) {
        return workspace.readModule(file).map(Conversions::toPom);
    }

    @Override
    public synchronized Optional<Pom> readPublished(Path file, byte[] content) {
        return workspace.readPublished(file, content).map(Conversions::toPom);
    }

    @Override
    public synchronized Set<String> missingParents() {
        return new TreeSet<>(workspace.missingParents());
    }

    @Override
    public synchronized Optional<String> doubtAbout(Path moduleFile) {
        return workspace.doubtAbout(moduleFile);
    }

    @Override
    public Repositories repositories() {
        return repositories;
    }

    @Override
    public synchronized List<Collected> collect(
            List<Dependency> dependencies, List<Dependency> managed, Map<String, String> versions, Set<String> leaves) {
        DefaultRepositorySystemSession own = new DefaultRepositorySystemSession(session)
                .setDependencyManager(new ClassPathRules.FixedVersions(session.getDependencyManager(), versions))
                .setDependencyTraverser(new AndDependencyTraverser(
                        session.getDependencyTraverser(), new ClassPathRules.Leaves(leaves)));
        CollectRequest request = new CollectRequest();
        dependencies.forEach(dependency ->
                request.addDependency(Conversions.toMavens(dependency, session.getArtifactTypeRegistry())));
        managed.forEach(dependency ->
                request.addManagedDependency(Conversions.toMavens(dependency, session.getArtifactTypeRegistry())));
        List<Collected> collected = new ArrayList<>();
        try {
            add(system.collectDependencies(own, request).getRoot(), 1, collected);
        } catch (DependencyCollectionException failure) {
            throw new IllegalStateException(
                    "Maven cannot work out the dependencies from the POMs on this machine: "
                            + Causes.root(failure).getMessage(),
                    failure);
        }
        collected.sort(Comparator.comparingInt(Collected::depth));
        return collected;
    }

    /** A verbose tree keeps the farther ways to an artifact too, as leaves that name the winner. */
    private void add(DependencyNode parent, int depth, List<Collected> collected) {
        for (DependencyNode node : parent.getChildren()) {
            if (node.getData().get(ConflictResolver.NODE_DATA_WINNER) == null) {
                Artifact artifact = node.getArtifact();
                collected.add(new Collected(
                        Conversions.toOurs(node.getDependency()),
                        depth,
                        depth == 1 ? "" : parent.getArtifact().getArtifactId(),
                        node.getChildren().stream()
                                .map(child -> ClassPathRules.keyOf(child.getDependency()))
                                .collect(toCollection(LinkedHashSet::new)),
                        workspace.findArtifact(artifact) != null));
                add(node, depth + 1, collected);
            }
        }
    }
}
