package dev.conditiontest.internal.model;

import java.util.List;
import java.util.function.Predicate;

/**
 * What the environment of a run held.
 *
 * @param sources those that list their keys, in their order
 * @param profiles the active ones
 * @param exclusions the auto-configurations in {@code spring.autoconfigure.exclude}
 * @param inFiles what its configuration files say, the file with the highest precedence first
 */
public record EnvironmentSnapshot(
        List<Source> sources, List<String> profiles, List<String> exclusions, List<FileProperty> inFiles) {

    public static final EnvironmentSnapshot NONE = new EnvironmentSnapshot(List.of(), List.of(), List.of(), List.of());

    /** The name of the source with the audit's values for placeholders that are left to the deployment. */
    public static final String DUMMIES = "conditionTestDummies";

    /**
     * The keys that one property source has a value for.
     *
     * @param file the resource or the path that it was read from, or empty
     * @param hasVariables whether they are environment variables, which Boot reads by other rules
     */
    public record Source(String name, String file, boolean hasVariables, List<String> keys) {}

    /**
     * A property in a configuration file.
     *
     * @param value as it is written. It is not masked.
     * @param isOverridden whether a source of higher precedence has the key too
     */
    public record FileProperty(String key, String value, String file, boolean isOverridden) {}

    /** Those that no other source overrides. */
    public List<FileProperty> decidedByFiles() {
        return inFiles.stream().filter(property -> !property.isOverridden()).toList();
    }

    /** The placeholders that were given dummy values. */
    public List<String> dummies() {
        return sources.stream()
                .filter(source -> source.name().equals(DUMMIES))
                .flatMap(source -> source.keys().stream())
                .toList();
    }

    /** As it would be with only some of its sources. */
    public EnvironmentSnapshot only(Predicate<Source> which) {
        return new EnvironmentSnapshot(sources.stream().filter(which).toList(), profiles, exclusions, inFiles);
    }
}
