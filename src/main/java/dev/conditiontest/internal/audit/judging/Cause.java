package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.model.StartupFailure;
import java.util.Optional;
import java.util.Set;

/** What one change to the code would mend. Faults with equal causes are one, however they were found. */
public sealed interface Cause {
    /** The source is the jar that has the class, or else its package. */
    record LacksClass(String subject, String source) implements Cause {}

    /** A bean is missing, ambiguous, of the wrong type, or its name is taken. */
    record BeanTrouble(String subject, StartupFailure.BeanProblem.Kind kind, String type, String name)
            implements Cause {}

    /** The place is the innermost line under test on the way to the exception, if there is one. */
    record Throws(String subject, String exception, Optional<StackTraceElement> place) implements Cause {}

    /** A bean stays beside an application's own. */
    record Stays(String subject) implements Cause {}

    /** Nothing puts two classes into the order that they need. */
    record Unordered(Set<String> classes) implements Cause {}

    /** No imports file lists an auto-configuration. */
    record Unlisted(String className) implements Cause {}

    /** A property of the starter has no effect. */
    record Unheeded(String key) implements Cause {}

    /** One that only one check can find. */
    record Flaw(String check, String detail) implements Cause {}
}
