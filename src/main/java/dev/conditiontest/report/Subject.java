package dev.conditiontest.report;

import java.util.List;
import java.util.Optional;

/**
 * Something that can have conditions: a configuration class, a component or a {@code @Bean} method.
 *
 * @since 0.1.0
 */
public interface Subject {

    /** The binary name of the class. For a bean method it is the configuration's, even if the method is inherited. */
    String className();

    /** The name of the bean method, or nothing for a class. */
    Optional<String> methodName();

    /** A short name, such as {@code GreetingAutoConfiguration#greeter}. */
    String name();

    /** The result of its conditions. */
    Outcome outcome();

    /** Whether the context has a bean definition for it. */
    boolean isActive();

    /** Why it has this outcome, where its own conditions do not say; otherwise empty. */
    String reason();

    /** Its own conditions: those that ran, in that order, and then the others. */
    List<? extends DeclaredCondition> conditions();

    /** The nested, imported and scanned classes of a class, and then its bean methods. */
    List<? extends Subject> members();
}
