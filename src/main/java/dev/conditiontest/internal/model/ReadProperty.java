package dev.conditiontest.internal.model;

import dev.conditiontest.report.PropertyRead;
import java.util.Optional;

/** A property that a condition asked for, already masked. */
public record ReadProperty(String key, Optional<String> value, String origin) implements PropertyRead {

    @Override
    public String toString() {
        return value.map(text -> key + " = \"" + text + "\" (" + origin + ")").orElse(key + " is not set");
    }
}
