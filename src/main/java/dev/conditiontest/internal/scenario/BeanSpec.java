package dev.conditiontest.internal.scenario;

/**
 * An application's own bean.
 *
 * @param methodClass with {@code methodName}, the factory method, or the bean method whose generic type a mock takes
 */
public record BeanSpec(
        String name,
        String type,
        Making making,
        String methodClass,
        String methodName,
        boolean primary,
        boolean inParent,
        String source) {

    /** How a bean is made. */
    public enum Making {
        CONSTRUCTOR,
        MOCK,
        FACTORY
    }
}
