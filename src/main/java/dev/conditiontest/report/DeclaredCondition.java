package dev.conditiontest.report;

import java.util.List;

/**
 * One condition on a subject, with its last outcome.
 *
 * @since 0.1.0
 */
public interface DeclaredCondition {

    /** The annotation as written, such as {@code @ConditionalOnProperty("greeting.enabled")}. */
    String annotation();

    /** The binary name of the annotation as written. */
    String annotationType();

    /** The binary name of the {@code Condition} class. */
    String conditionClass();

    /** Its last outcome. */
    Outcome outcome();

    /** The condition's own message, or the reason why it did not run. A plain {@code Condition} has none. */
    String message();

    /** The properties that it read from the environment. */
    List<? extends PropertyRead> properties();

    /** The member classes of an {@code AnyNestedCondition} or one of its siblings, each with its outcome. */
    List<? extends Subject> members();
}
