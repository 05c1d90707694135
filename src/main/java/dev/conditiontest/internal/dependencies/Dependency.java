package dev.conditiontest.internal.dependencies;

import java.util.Set;

/**
 * One dependency in a POM, with properties and dependency management applied. What the POM leaves open is empty.
 *
 * @param exclusions each as {@code group:artifact}, where either part may be {@code *}
 */
public record Dependency(
        String group,
        String artifact,
        String version,
        String type,
        String classifier,
        String scope,
        boolean isOptional,
        Set<String> exclusions) {

    /** Whether every build that has the POM's own artifact gets this one too. */
    public boolean isRequired() {
        return !isOptional && (scope.isEmpty() || scope.equals("compile") || scope.equals("runtime"));
    }

    /** Whether the POM's own code may use it although an application need not have it. */
    public boolean isLeftToApplications() {
        return scope.equals("provided") || (isOptional && !scope.equals("test"));
    }

    static Dependency on(String group, String artifact, String version) {
        return new Dependency(group, artifact, version, "jar", "", "compile", false, Set.of());
    }

    /** As {@code group:artifact}. */
    public String key() {
        return group + ":" + artifact;
    }
}
