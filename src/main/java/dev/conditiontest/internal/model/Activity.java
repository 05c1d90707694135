package dev.conditiontest.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What the code of a context asked for while it started. Only the audit records it.
 *
 * @param dependencies by a bean's name, the beans that it was given
 * @param created the beans whose creation was completed
 */
public record Activity(
        List<KeyRead> keys,
        List<BeanRequest> requests,
        List<ProfileRead> profiles,
        Map<String, Set<String>> dependencies,
        Set<String> created,
        List<MockCall> mockCalls) {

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

    /** A call to which a mock gave a default answer. A call of a void method gets no answer, and is left out. */
    public record MockCall(String bean, String method, StackTraceElement caller) {}
}
