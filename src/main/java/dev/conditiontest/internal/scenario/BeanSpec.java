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
        /** A mock that answers with empty values and further mocks, and never with null. */
        MOCK_WITHOUT_NULLS,
        /** A mock that answers with true, one, a word, and collections that have an element. */
        MOCK_WITH_VALUES,
        FACTORY,
        FIELD,
        /** An empty configuration class. The type is that of its annotation. */
        ANNOTATED;

        public boolean isMock() {
            return this == MOCK || this == MOCK_WITHOUT_NULLS || this == MOCK_WITH_VALUES;
        }
    }

    public BeanSpec madeAs(Making other) {
        return new BeanSpec(name, type, other, methodClass, methodName, field, primary, inParent, source);
    }
}
