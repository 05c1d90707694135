package dev.conditiontest.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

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

    /**
     * One exception.
     *
     * @param types its class and then its superclasses
     * @param message masked
     */
    public record Thrown(List<String> types, String message, List<StackTraceElement> frames) {
        public String type() {
            return types.get(0);
        }

        /** The frames down to where Spring began on the bean, or the start. Those below only asked for that. */
        public Stream<StackTraceElement> running() {
            return frames.stream()
                    .takeWhile(frame -> !frame.getMethodName().equals("createBean")
                            && !frame.getMethodName().equals("runAsATest"));
        }

        public boolean is(String... anyOf) {
            return Stream.of(anyOf).anyMatch(types::contains);
        }
    }
}
