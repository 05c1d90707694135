package dev.conditiontest.internal.model;

import java.util.List;
import java.util.Set;

/**
 * How the beans of a context that started were put together. Only the audit asks for it.
 *
 * @param lateSettings the keys that a condition found unset, and that were set afterwards
 */
public record Wiring(List<Injection> injections, List<EarlyBean> earlyBeans, Set<String> lateSettings) {

    public static final Wiring NONE = new Wiring(List.of(), List.of(), Set.of());

    /**
     * One bean that was given to another.
     *
     * @param type under which the consumer asked for the one bean of a type; empty if it asked in any other way
     */
    public record Injection(String consumer, String provider, String type) {}

    /**
     * A bean that was created before all post-processors were in place.
     *
     * @param inCreation the post-processors that were being created at the time
     * @param callers the classes whose code was running, innermost first
     */
    public record EarlyBean(String name, List<String> inCreation, List<String> callers) {}
}
