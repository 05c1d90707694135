package dev.conditiontest.internal.model;

/** Questions about a run's class path. They are answered on demand, since few reports are ever asked them. */
public interface Lookups {

    /** Whether the subject, when it is in effect, may define a bean of that type. */
    boolean canBring(SubjectNode subject, String type);

    /**
     * Whether Boot's sorter has to put the first class before the second, for what they or any third classes declare.
     */
    boolean isDeclaredBefore(String first, String second);

    /** Whether source code in the other class can name the class. */
    boolean isAccessible(String className, String fromClass);
}
