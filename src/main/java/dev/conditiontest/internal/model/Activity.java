package dev.conditiontest.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the code of a context asked for while it started, and what it threw. Only the audit records it.
 *
 * @param dependencies by a bean's name, the beans that it was given
 * @param mockCallers the beans during whose creation a mock gave a default answer; an empty name stands for any time
 * @param thrown the exception that ended the start and its causes, outermost first
 */
public record Activity(
        List<KeyRead> keys,
        List<BeanRequest> requests,
        List<ProfileRead> profiles,
        Map<String, Set<String>> dependencies,
        Set<String> mockCallers,
        List<Thrown> thrown) {
    /**
     * Who asked.
     *
     * @param bean the one that was being created, or empty
     * @param className whose method or injection point asked; empty if Spring asked for itself
     */
    public record Asker(String bean, String className, String method) {}

    /**
     * A property that was asked for and had no value.
     *
     * @param type of the injection point, or empty
     * @param isBinding whether Boot's binder asked, which asks for every key of a class
     */
    public record KeyRead(String key, Asker asker, String type, boolean hasDefault, boolean isBinding) {}

    /** A search for beans by type. It is single unless it takes any number of them. */
    public record BeanRequest(String type, Asker asker, boolean isSingle, int found) {}

    /** A profile that was asked for. */
    public record ProfileRead(String name, Asker asker) {}
}
