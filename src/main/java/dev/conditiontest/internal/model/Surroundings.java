package dev.conditiontest.internal.model;

import java.util.List;
import java.util.function.Predicate;

/**
 * What the environment of a run held.
 *
 * @param holds whether any source has a value for the key, by Boot's relaxed names
 * @param profiles the active ones
 * @param exclusions the auto-configurations in {@code spring.autoconfigure.exclude}
 * @param fromFiles the values that configuration files decided. They are not masked.
 */
public record Surroundings(
        Predicate<String> holds, List<String> profiles, List<String> exclusions, List<Setting> fromFiles) {
    public static final Surroundings NONE = new Surroundings(key -> false, List.of(), List.of(), List.of());
}
