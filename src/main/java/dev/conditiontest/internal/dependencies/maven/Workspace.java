package dev.conditiontest.internal.dependencies.maven;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.classpath.JarPattern;
import dev.conditiontest.internal.dependencies.Repositories;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.maven.model.Model;
import org.apache.maven.model.Profile;
import org.apache.maven.model.building.DefaultModelBuilderFactory;
import org.apache.maven.model.building.DefaultModelBuildingRequest;
import org.apache.maven.model.building.ModelBuilder;
import org.apache.maven.model.building.ModelBuildingException;
import org.apache.maven.model.building.ModelBuildingRequest;
import org.apache.maven.model.building.ModelBuildingResult;
import org.apache.maven.model.building.ModelCache;
import org.apache.maven.model.building.ModelProblemCollector;
import org.apache.maven.model.io.ModelReader;
import org.apache.maven.model.validation.ModelValidator;
import org.apache.maven.repository.internal.MavenWorkspaceReader;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.repository.WorkspaceRepository;
import org.jspecify.annotations.Nullable;

/** Gives Maven every POM: those of the class path, of the build's modules, and of any repository on this machine. */
final class Workspace implements MavenWorkspaceReader {
    private final WorkspaceRepository repository = new WorkspaceRepository();
    private final ModelBuilder builder = new Unvalidating().newInstance();
    private final Map<String, Known> known = new HashMap<>();
    private final BuildSettings settings;
    private final Repositories repositories;
    private final Reactor reactor;
    private final ParentPoms parents = new ParentPoms(this);
    private final ModelCache cache;

    private final Map<Path, List<String>> inactiveProfiles = new HashMap<>();

    private record Known(Path file, Model model) {}

    Workspace(BuildSettings settings, Repositories repositories, Reactor reactor, ModelCache cache) {
        this.settings = settings;
        this.repositories = repositories;
        this.reactor = reactor;
        this.cache = cache;
    }

    Optional<Model> readModule(Path file) {
        return read(file, settings.applyTo(new DefaultModelBuildingRequest().setPomFile(file.toFile())));
    }

    Optional<Model> readPublished(Path file, byte[] content) {
        return read(
                file,
                new DefaultModelBuildingRequest().setModelSource(new ParentPoms.InMemory(file.toString(), content)));
    }

    Optional<Path> findPom(String group, String artifact, String version) {
        return Optional.ofNullable(known.get(group + ":" + artifact + ":" + version))
                .map(Known::file)
                .or(() -> reactor.find(group, artifact, version))
                .or(() -> repositories.find(group, artifact, version, ".pom"));
    }

    /** Those whose POM is on this machine. For a range, Maven has downloaded the one that it chose. */
    List<String> versionsOf(String group, String artifact) {
        return repositories.versionsOf(group, artifact);
    }

    Optional<String> doubtAbout(Path moduleFile) {
        List<String> profiles = inactiveProfiles.getOrDefault(moduleFile, List.of());
        return settings.knowsTheCommandLine() || profiles.isEmpty()
                ? Optional.empty()
                : Optional.of("It is not known whether the build has the Maven profile " + String.join(" or ", profiles)
                        + " active.");
    }

    Set<String> missingParents() {
        return parents.missing();
    }

    @Override
    public WorkspaceRepository getRepository() {
        return repository;
    }

    @Override
    public @Nullable File findArtifact(Artifact pom) {
        return findPom(pom.getGroupId(), pom.getArtifactId(), pom.getBaseVersion())
                .map(Path::toFile)
                .orElse(null);
    }

    @Override
    public List<String> findVersions(Artifact artifact) {
        return versionsOf(artifact.getGroupId(), artifact.getArtifactId());
    }

    /** With null, Maven reads the file by itself. */
    @Override
    public @Nullable Model findModel(Artifact pom) {
        return Optional.ofNullable(known.get(pom.getGroupId() + ":" + pom.getArtifactId() + ":" + pom.getBaseVersion()))
                .map(Known::model)
                .or(() -> reactor.find(pom.getGroupId(), pom.getArtifactId(), pom.getBaseVersion())
                        .flatMap(this::readModule))
                .orElse(null);
    }

    private Optional<Model> read(Path file, ModelBuildingRequest request) {
        try {
            ModelBuildingResult result =
                    builder.build(request.setValidationLevel(ModelBuildingRequest.VALIDATION_LEVEL_MINIMAL)
                            .setSystemProperties(settings.systemProperties())
                            .setModelResolver(parents)
                            .setModelCache(cache));
            inactiveProfiles.put(file, inactiveProfilesWithDependencies(result));
            Model model = result.getEffectiveModel();
            // One that was written by hand beside a jar may not say what it describes.
            model.setGroupId(requireNonNullElse(model.getGroupId(), ""));
            model.setArtifactId(requireNonNullElse(
                    model.getArtifactId(), JarPattern.artifactOf(String.valueOf(file.getFileName()))));
            model.setVersion(requireNonNullElse(model.getVersion(), "0"));
            known.put(
                    model.getGroupId() + ":" + model.getArtifactId() + ":" + model.getVersion(),
                    new Known(file, model));
            return Optional.of(model);
        } catch (ModelBuildingException unreadable) {
            // The explanation of a removal names each jar without a POM.
            return Optional.empty();
        }
    }

    private static List<String> inactiveProfilesWithDependencies(ModelBuildingResult result) {
        List<String> ids = new ArrayList<>();
        for (String modelId : result.getModelIds()) {
            List<String> active = result.getActivePomProfiles(modelId).stream()
                    .map(Profile::getId)
                    .toList();
            for (Profile profile : result.getRawModel(modelId).getProfiles()) {
                boolean requiresSomething = profile.getDependencies().stream()
                        .anyMatch(one -> !one.isOptional() && !"test".equals(one.getScope()));
                if (requiresSomething && !active.contains(profile.getId())) {
                    ids.add(profile.getId());
                }
            }
        }
        return ids;
    }

    /** A POM whose parent is missing has dependencies without versions, and the class path knows those. */
    private static final class Unvalidating extends DefaultModelBuilderFactory {
        @Override
        protected ModelReader newModelReader() {
            return new Maven4Reader();
        }

        @Override
        protected ModelValidator newModelValidator() {
            return new ModelValidator() {
                @Override
                public void validateRawModel(
                        Model model, ModelBuildingRequest request, ModelProblemCollector problems) {}

                @Override
                public void validateEffectiveModel(
                        Model model, ModelBuildingRequest request, ModelProblemCollector problems) {}
            };
        }
    }
}
