package dev.conditiontest.report;

import java.util.Optional;

/**
 * A property that a condition asked for.
 *
 * @since 0.1.0
 */
public interface PropertyRead {

    /** The name of the property, as the condition spelt it. */
    String key();

    /** The value, masked if it looks secret, or nothing if the property was not set. */
    Optional<String> value();

    /** Where the value came from, such as {@code @WithProperty on SchoolTests}; empty if it was not set. */
    String origin();
}
