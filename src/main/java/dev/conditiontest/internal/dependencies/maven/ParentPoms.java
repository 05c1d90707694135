package dev.conditiontest.internal.dependencies.maven;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import org.apache.maven.artifact.versioning.DefaultArtifactVersion;
import org.apache.maven.artifact.versioning.InvalidVersionSpecificationException;
import org.apache.maven.artifact.versioning.VersionRange;
import org.apache.maven.model.Dependency;
import org.apache.maven.model.Parent;
import org.apache.maven.model.Repository;
import org.apache.maven.model.building.FileModelSource;
import org.apache.maven.model.building.ModelSource2;
import org.apache.maven.model.resolution.ModelResolver;
import org.apache.maven.model.resolution.UnresolvableModelException;
import org.jspecify.annotations.Nullable;

/** Finds parents and BOMs. A missing one counts as empty, and is noted: the POM that names it still says much. */
final class ParentPoms implements ModelResolver {
    private final Workspace workspace;
    private final Set<String> missing = new TreeSet<>();

    ParentPoms(Workspace workspace) {
        this.workspace = workspace;
    }

    Set<String> missing() {
        return missing;
    }

    @Override
    public ModelSource2 resolveModel(String group, String artifact, String version) {
        return workspace
                .findPom(group, artifact, version)
                .<ModelSource2>map(file -> new FileModelSource(file.toFile()))
                .orElseGet(() -> {
                    String name = group + ":" + artifact + ":" + version;
                    missing.add(name);
                    String pom = """
   <project>
     <groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version><packaging>pom</packaging>
   </project>""".formatted(group, artifact, version);
                    return new InMemory(name, pom.getBytes(StandardCharsets.UTF_8));
                });
    }

    @Override
    public ModelSource2 resolveModel(Parent parent) throws UnresolvableModelException {
        parent.setVersion(newest(parent.getGroupId(), parent.getArtifactId(), parent.getVersion()));
        return resolveModel(parent.getGroupId(), parent.getArtifactId(), parent.getVersion());
    }

    @Override
    public ModelSource2 resolveModel(Dependency bom) throws UnresolvableModelException {
        return resolveModel(
                bom.getGroupId(), bom.getArtifactId(), newest(bom.getGroupId(), bom.getArtifactId(), bom.getVersion()));
    }

    @Override
    public void addRepository(Repository remote) {}

    @Override
    public void addRepository(Repository remote, boolean replace) {}

    @Override
    public ModelResolver newCopy() {
        return this;
    }

    private String newest(String group, String artifact, String versionOrRange) throws UnresolvableModelException {
        try {
            VersionRange range = VersionRange.createFromVersionSpec(String.valueOf(versionOrRange));
            return !range.hasRestrictions()
                    ? String.valueOf(versionOrRange)
                    : workspace.versionsOf(group, artifact).stream()
                            .map(DefaultArtifactVersion::new)
                            .filter(range::containsVersion)
                            .max(Comparator.naturalOrder())
                            .map(Object::toString)
                            .orElse(versionOrRange);
        } catch (InvalidVersionSpecificationException malformed) {
            throw new UnresolvableModelException(malformed, group, artifact, versionOrRange);
        }
    }

    /** A POM that has no neighbours on the disk. */
    static final class InMemory implements ModelSource2 {
        private final String location;
        private final byte[] content;

        InMemory(String location, byte[] content) {
            this.location = location;
            this.content = content;
        }

        @Override
        public InputStream getInputStream() {
            return new ByteArrayInputStream(content);
        }

        @Override
        public String getLocation() {
            return location;
        }

        @Override
        public @Nullable ModelSource2 getRelatedSource(String path) {
            return null;
        }

        @Override
        public @Nullable URI getLocationURI() {
            return null;
        }
    }
}
