package dev.conditiontest.internal.model;

import java.util.List;
import java.util.Optional;

/** Questions about a run's class path. They are answered on demand, since few reports are ever asked them. */
public interface Lookups {

    /** Whether the subject, when it is in effect, may define a bean of that type. */
    boolean canBring(SubjectNode subject, String type);

    /**
     * Whether Boot's sorter has to put the first class before the second, for what they or any third classes declare.
     */
    boolean isDeclaredBefore(String first, String second);

    /** Whether the subject, when it is active, may define a bean with that name or alias. */
    boolean canDefineName(SubjectNode subject, String beanName);

    /** The names and aliases that the subject's annotations give its bean. */
    List<String> beanNamesOf(SubjectNode subject);

    /** Whether the class is a {@code @Configuration}, or has bean methods or imports. */
    boolean isConfiguration(String className);

    /** The jar that holds the class. Nothing for a class in a directory. */
    Optional<String> jarOf(String className);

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
