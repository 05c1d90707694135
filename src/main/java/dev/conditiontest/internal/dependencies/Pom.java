package dev.conditiontest.internal.dependencies;

import java.util.List;

/**
 * A POM as Maven reads it: with its parents, properties, active profiles and dependency management applied.
 *
 * @param managed its dependency management, with the imported BOMs
 */
public record Pom(
        String group, String artifact, String version, List<Dependency> dependencies, List<Dependency> managed) {}
