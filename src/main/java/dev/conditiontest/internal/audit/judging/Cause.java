package dev.conditiontest.internal.audit.judging;

import java.util.Set;

/** What one change to the code would fix. Faults with equal causes are one, however they were found. */
public sealed interface Cause {
    /**
     * The application fails to start.
     *
     * @param place the faulty line of the code under test, or else the subject or the bean that fails
     * @param problem the jar or the bean that is missing, or else the type of the exception
     */
    record Crashes(String place, String problem) implements Cause {}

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
