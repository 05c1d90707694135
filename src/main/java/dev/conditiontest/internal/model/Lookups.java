package dev.conditiontest.internal.model;

import java.util.Optional;

/** Questions about a run's class path. They are answered on demand, since few reports are ever asked them. */
public interface Lookups {

    /** Whether the subject, when it is in effect, may define a bean of that type. */
    boolean canBring(SubjectNode subject, String type);

    /**
     * Whether Boot's sorter has to put the first class before the second, for what they or any third classes declare.
     */
    boolean isDeclaredBefore(String first, String second);

    boolean isOnClassPath(String className);

    /** False if either class is absent. */
    boolean isSubtype(String className, String supertype);

    /** Whether source code in the other class can name the class. */
    boolean isAccessible(String className, String fromClass);

    /** Where a whole application may get a bean of that type or name, and how the test can. Nothing in a whole one. */
    Optional<String> unlistedSourceOfBean(String typeOrName);

    /** The same for a property. */
    Optional<String> unlistedSourceOfSetting(String key);
}
