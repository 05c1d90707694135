package dev.conditiontest.report;

/**
 * When Spring evaluated a condition.
 *
 * @since 0.1.0
 */
public enum Phase {
    /** Before the class was read, by an {@code AutoConfigurationImportFilter}. */
    IMPORT_FILTER,
    /** While the configuration classes were being parsed. */
    PARSE_CONFIGURATION,
    /** While the beans were being defined. */
    REGISTER_BEAN
}
