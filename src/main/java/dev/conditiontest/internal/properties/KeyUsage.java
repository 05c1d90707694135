package dev.conditiontest.internal.properties;

import java.util.List;

/**
 * What the code under test does with the value of one key.
 *
 * @param compared the strings that it compares the value with
 * @param defaults those that it uses if the key is unset
 * @param types the names of the types that it has the value converted to
 * @param isRead whether it takes the value at all, and does not only ask if there is one
 * @param isTested whether it asks if there is one
 */
public record KeyUsage(
        List<String> compared, List<String> defaults, List<String> types, boolean isRead, boolean isTested) {}
