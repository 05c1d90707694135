package dev.conditiontest.internal.model;

import java.util.List;

/**
 * What a bean condition looked for, and what there was to find.
 *
 * @param types the wanted types, with their type arguments if they were deduced
 * @param unmet the types and names that it wanted and did not find
 * @param missing descriptions of what it wanted and did not find, such as {@code of type Teacher}
 * @param found the beans that it found
 * @param later the beans that were defined after it ran and would have changed its answer
 */
public record BeanSearch(
        List<String> types, List<String> unmet, List<String> missing, List<BeanFacts> found, List<BeanFacts> later) {}
