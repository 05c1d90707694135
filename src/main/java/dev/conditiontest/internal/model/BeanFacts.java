package dev.conditiontest.internal.model;

import java.util.Set;

/**
 * A bean definition.
 *
 * @param types the names of its type and of all supertypes
 * @param owner the class that defined or enabled it, or that it is an instance of; empty if no class of the run did
 * @param method the bean method, or empty
 * @param source who defined it, for messages
 * @param inParent whether it is in an ancestor of the context
 * @param type the name of its class, or of its declared type where the class would differ from run to run
 * @param isPlumbing whether it is a configuration class, or a part of the container that no application asks for
 */
public record BeanFacts(
        String name,
        Set<String> aliases,
        Set<String> types,
        String owner,
        String method,
        String source,
        Definer definer,
        boolean inParent,
        String type,
        Set<Trait> traits,
        boolean isPlumbing) {

    /** How the bean came into the context. */
    public enum Definer {
        /** A bean method, or a class that was imported, scanned or enabled. */
        CONFIGURATION,
        /** A registrar that the owner imports. */
        REGISTRAR,
        /** An annotation of the test. */
        TEST,
        /** It was registered as an object, with no definition. */
        SINGLETON,
        /** A post-processor, or a registrar that could not be identified. */
        UNKNOWN
    }

    /** What decides, besides its type, whether the bean is injected and how it behaves. */
    public enum Trait {
        PRIMARY,
        FALLBACK,
        /** It is no autowire candidate, or no default one. */
        NOT_A_CANDIDATE,
        /** Its bean method returned null, so the application has no such bean. */
        NULL,
        /** It is behind an AOP proxy. */
        PROXIED
    }

    public static final String SINGLETON = "a registered singleton";

    /** A bean of which only the name is known. */
    public static BeanFacts named(String name) {
        return new BeanFacts(
                name, Set.of(), Set.of(), "", "", SINGLETON, Definer.SINGLETON, false, "", Set.of(), false);
    }

    public boolean isNull() {
        return traits.contains(Trait.NULL);
    }

    public boolean hasName(String nameOrAlias) {
        return name.equals(nameOrAlias) || aliases.contains(nameOrAlias);
    }

    /** The id of the class or bean method that defined it. */
    public String subjectId() {
        return method.isEmpty() ? owner : owner + "#" + method;
    }

    @Override
    public String toString() {
        return "'" + name + "' (" + source + ")";
    }
}
