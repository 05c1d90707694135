package dev.conditiontest.internal.model;

import java.util.Set;

/**
 * A bean definition.
 *
 * @param types the names of its type and of all supertypes
 * @param owner the class that defined or enabled it, or that it is an instance of; empty if no class of the run did
 * @param method the bean method, or empty
 * @param source who defined it, for messages
 */
public record BeanFacts(String name, Set<String> types, String owner, String method, String source) {

    public static BeanFacts ofSingleton(String name, Set<String> types) {
        return new BeanFacts(name, types, "", "", "a registered singleton");
    }

    /** The id of the class or bean method that defined it. */
    public String subjectId() {
        return owner + (method.isEmpty() ? "" : "#" + method);
    }

    @Override
    public String toString() {
        return "'" + name + "' (" + source + ")";
    }
}
