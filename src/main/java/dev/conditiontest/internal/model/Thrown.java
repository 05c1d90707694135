package dev.conditiontest.internal.model;

import java.util.List;
import java.util.stream.Stream;

/**
 * One exception, as a value.
 *
 * @param types its class and then its superclasses
 * @param message masked
 */
public record Thrown(List<String> types, String message, List<StackTraceElement> frames) {

    public String type() {
        return types.get(0);
    }

    public boolean is(String... anyOf) {
        return Stream.of(anyOf).anyMatch(types::contains);
    }

    /**
     * The frames down to where Spring began to create the bean, or to start the context. Those below only asked for
     * that.
     */
    public Stream<StackTraceElement> running() {
        return frames.stream()
                .takeWhile(frame -> !frame.getMethodName().equals("createBean")
                        && !frame.getMethodName().equals("runAsATest"));
    }
}
