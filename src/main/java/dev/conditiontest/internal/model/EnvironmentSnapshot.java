package dev.conditiontest.internal.model;

import java.util.List;

/**
 * What the environment of a run held.
 *
 * @param sources those that list their keys, in their order
 * @param profiles the active ones
 * @param exclusions the auto-configurations in {@code spring.autoconfigure.exclude}
 * @param fromFiles the values that configuration files decided. They are not masked.
 */
public record EnvironmentSnapshot(
        List<Source> sources, List<String> profiles, List<String> exclusions, List<Setting> fromFiles) {

    public static final EnvironmentSnapshot NONE = new EnvironmentSnapshot(List.of(), List.of(), List.of(), List.of());

    /** The keys that one property source has a value for. Boot reads those of environment variables by other rules. */
    public record Source(String name, boolean hasVariables, List<String> keys) {}
}
