package dev.conditiontest.report;

import java.util.List;

/**
 * One call of one condition. Spring calls most conditions on a class once in each phase.
 *
 * @since 0.1.0
 */
public interface Evaluation {

    /** The binary name of the class, with {@code #method} after it for a bean method. */
    String subject();

    /** The annotations as written that led to this call, separated by spaces. */
    String annotation();

    /** The binary name of the {@code Condition} class. */
    String conditionClass();

    /** When it was called. */
    Phase phase();

    /** {@link Outcome#MATCHED}, {@link Outcome#DID_NOT_MATCH} or {@link Outcome#THREW}. */
    Outcome outcome();

    /** The condition's own message, or its exception. A plain {@code Condition} has none. */
    String message();

    /** The properties that it read from the environment. */
    List<? extends PropertyRead> properties();
}
