package dev.conditiontest.internal.scenario;

import java.util.Optional;

/**
 * An application's own bean.
 *
 * @param methodClass with {@code methodName}, the factory method, or the bean method whose generic type a mock takes
 * @param field holds the bean, if the test has made it
 */
public record BeanSpec(
        String name,
        String type,
        Making making,
        String methodClass,
        String methodName,
        Optional<TestMember> field,
        boolean primary,
        boolean inParent,
        String source) {

    /** How a bean is made. */
    public enum Making {
        CONSTRUCTOR,
        MOCK,
        /** A mock that answers with empty strings and further mocks. */
        OBLIGING_MOCK,
        FACTORY,
        FIELD,
        /** An empty configuration class. The type is that of its annotation. */
        ANNOTATED;

        public boolean isMock() {
            return this == MOCK || this == OBLIGING_MOCK;
        }
    }
}
