package dev.conditiontest.internal.model;

/** A property that the test set, and the annotation that set it. */
public record Setting(String key, String value, String source) {

    @Override
    public String toString() {
        return key + " (" + source + ")";
    }

    /** The source of a property that the audit has chosen. Its value is no secret. */
    public static final String AUDIT = "the audit";
}
