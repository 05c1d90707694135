package dev.conditiontest.internal.audit.exploring;

import dev.conditiontest.internal.changes.Change;
import java.util.List;

/**
 * One thing that a user could do differently.
 *
 * @param name such as {@code with a=b}
 * @param reader the subject whose condition or code read what it changes; empty if that is not one subject
 * @param isExtra whether an audit that has no room for it still passes
 */
public record Step(String name, List<Change> changes, String reader, boolean isExtra) {
    public static Step of(Change change, String reader) {
        return new Step(change.describe(), List.of(change), reader, false);
    }

    public Step asExtra() {
        return new Step(name, changes, reader, true);
    }
}
