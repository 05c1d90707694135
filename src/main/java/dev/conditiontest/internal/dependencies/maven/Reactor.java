package dev.conditiontest.internal.dependencies.maven;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.maven.model.Model;
import org.apache.maven.model.ModelBase;
import org.apache.maven.model.Parent;
import org.jspecify.annotations.Nullable;

/** The modules of the build that a module belongs to. Their POMs are in no repository, or only in an older state. */
final class Reactor {
    private final Map<Path, Model> modules = new LinkedHashMap<>();

    Reactor(Optional<Path> project) {
        project.stream()
                .flatMap(directory -> Stream.iterate(directory, Objects::nonNull, Path::getParent))
                .forEach(this::add);
    }

    /** A version that is a property, such as {@code ${revision}}, is taken to be the wanted one. */
    Optional<Path> find(String group, String artifact, String version) {
        return modules.entrySet().stream()
                .filter(module -> {
                    Model model = module.getValue();
                    Parent parent = requireNonNullElse(model.getParent(), new Parent());
                    return artifact.equals(model.getArtifactId())
                            && fits(group, model.getGroupId(), parent.getGroupId())
                            && fits(version, model.getVersion(), parent.getVersion());
                })
                .map(Map.Entry::getKey)
                .findFirst();
    }

    private static boolean fits(String wanted, @Nullable String own, @Nullable String inherited) {
        String written = own != null ? own : String.valueOf(inherited);
        return written.equals(wanted) || written.contains("${");
    }

    private void add(Path location) {
        Path file = (Files.isDirectory(location) ? location.resolve("pom.xml") : location).normalize();
        if (modules.containsKey(file) || !Files.isRegularFile(file)) {
            return;
        }
        try {
            Model model = new Maven4Reader().read(file);
            modules.put(file, model);
            Stream.<ModelBase>concat(Stream.of(model), model.getProfiles().stream())
                    .flatMap(section -> section.getModules().stream())
                    .forEach(module -> add(file.resolveSibling(module)));
            if (model.getParent() != null
                    && !model.getParent().getRelativePath().isEmpty()) {
                add(file.resolveSibling(model.getParent().getRelativePath()));
            }
        } catch (IOException unreadable) {
            // Maven cannot have built it, so it is no part of this build.
        }
    }
}
