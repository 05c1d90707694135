package dev.conditiontest.internal.audit.exploring;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.changes.Change;
import java.util.List;

/**
 * One thing that a user could do differently.
 *
 * @param name such as {@code with a=b}
 * @param reader the subject whose condition or code read what it changes; empty if that is not one subject
 */
public record Step(String name, List<Change> changes, String reader, Priority priority) {

    /** What it means if the limit on trials leaves no room for a step. */
    public enum Priority {
        /** The audit fails. */
        ESSENTIAL,
        /** The audit is incomplete. */
        FURTHER,
        /** It does not count towards the limit. */
        SUPPLEMENTARY
    }

    public static Step of(Change change, String reader) {
        return new Step(change.describe(), List.of(change), reader, Priority.ESSENTIAL);
    }

    public Step as(Priority other) {
        return new Step(name, changes, reader, other);
    }

    public Step further() {
        return as(Priority.FURTHER);
    }

    boolean removesClasses() {
        return new Trial(changes).removesClasses();
    }
}
