package dev.conditiontest.internal.dependencies.maven;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.dependencies.Dependency;
import dev.conditiontest.internal.dependencies.Pom;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.eclipse.aether.artifact.Artifact;
import org.eclipse.aether.artifact.ArtifactType;
import org.eclipse.aether.artifact.ArtifactTypeRegistry;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.artifact.DefaultArtifactType;
import org.eclipse.aether.graph.Exclusion;
import org.jspecify.annotations.Nullable;

/** Converts between Maven's types and ours, which alone may leave this package. */
final class Conversions {
    private Conversions() {}

    static Pom toPom(Model model) {
        return new Pom(
                model.getGroupId(),
                model.getArtifactId(),
                model.getVersion(),
                model.getDependencies().stream().map(Conversions::toOurs).toList(),
                Stream.ofNullable(model.getDependencyManagement())
                        .flatMap(section -> section.getDependencies().stream())
                        .map(Conversions::toOurs)
                        .toList());
    }

    static Dependency toOurs(org.eclipse.aether.graph.Dependency collected) {
        Artifact artifact = collected.getArtifact();
        return new Dependency(
                artifact.getGroupId(),
                artifact.getArtifactId(),
                artifact.getBaseVersion(),
                artifact.getExtension(),
                artifact.getClassifier(),
                collected.getScope(),
                collected.isOptional(),
                Set.of());
    }

    static org.eclipse.aether.graph.Dependency toMavens(Dependency dependency, ArtifactTypeRegistry types) {
        ArtifactType type =
                requireNonNullElse(types.get(dependency.type()), new DefaultArtifactType(dependency.type()));
        return new org.eclipse.aether.graph.Dependency(
                new DefaultArtifact(
                        dependency.group(),
                        dependency.artifact(),
                        dependency.classifier().isEmpty() ? null : dependency.classifier(),
                        null,
                        dependency.version(),
                        type),
                dependency.scope(),
                dependency.isOptional() ? true : null,
                dependency.exclusions().stream()
                        .map(pattern -> pattern.split(":", 2))
                        .map(parts -> new Exclusion(parts[0], parts[1], "*", "*"))
                        .toList());
    }

    private static Dependency toOurs(org.apache.maven.model.Dependency declared) {
        return new Dependency(
                text(declared.getGroupId()),
                text(declared.getArtifactId()),
                text(declared.getVersion()),
                declared.getType(),
                text(declared.getClassifier()),
                text(declared.getScope()),
                declared.isOptional(),
                declared.getExclusions().stream()
                        .map(exclusion -> exclusion.getGroupId() + ":" + exclusion.getArtifactId())
                        .collect(toSet()));
    }

    private static String text(@Nullable String value) {
        return requireNonNullElse(value, "");
    }
}
