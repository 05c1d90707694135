package dev.conditiontest;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import org.assertj.core.api.AbstractAssert;
import org.jspecify.annotations.Nullable;

/**
 * Guards the methods that the assertions on a report and on a subject inherit from AssertJ. A report or a subject is
 * never equal to an outcome, nor an instance of a bean's class, so {@code isNotEqualTo(Outcome.MATCHED)} would always
 * pass. Such a comparison fails instead, and names the method to use.
 */
abstract class AbstractValueAssert<S extends AbstractValueAssert<S, T>, T> extends AbstractAssert<S, T> {

    private final Class<T> valueType;
    private final String advice;

    AbstractValueAssert(@Nullable T actual, Class<?> selfType, Class<T> valueType, String advice) {
        super(actual, selfType);
        this.valueType = valueType;
        this.advice = advice;
    }

    /** Throws the failure, or has a soft assertion collect it. */
    abstract void refuse(String message);

    Optional<String> whyNotComparableWith(@Nullable Object other) {
        return other == null ? Optional.empty() : whyNeverA(other.getClass());
    }

    @Override
    public S isEqualTo(Object expected) {
        return canCompareWith(Collections.singleton(expected)) ? super.isEqualTo(expected) : myself;
    }

    @Override
    public S isNotEqualTo(Object other) {
        return canCompareWith(Collections.singleton(other)) ? super.isNotEqualTo(other) : myself;
    }

    @Override
    public S isIn(Object... values) {
        return canCompareWith(Arrays.asList(values)) ? super.isIn(values) : myself;
    }

    @Override
    public S isNotIn(Object... values) {
        return canCompareWith(Arrays.asList(values)) ? super.isNotIn(values) : myself;
    }

    @Override
    public S isIn(Iterable<?> values) {
        return canCompareWith(values) ? super.isIn(values) : myself;
    }

    @Override
    public S isNotIn(Iterable<?> values) {
        return canCompareWith(values) ? super.isNotIn(values) : myself;
    }

    @Override
    public S isSameAs(Object expected) {
        return expected == null || canBe(expected.getClass()) ? super.isSameAs(expected) : myself;
    }

    @Override
    public S isNotSameAs(Object other) {
        return other == null || canBe(other.getClass()) ? super.isNotSameAs(other) : myself;
    }

    @Override
    public S hasSameClassAs(Object other) {
        return other == null || canBe(other.getClass()) ? super.hasSameClassAs(other) : myself;
    }

    @Override
    public S doesNotHaveSameClassAs(Object other) {
        return other == null || canBe(other.getClass()) ? super.doesNotHaveSameClassAs(other) : myself;
    }

    @Override
    public S hasSameHashCodeAs(Object other) {
        return canCompareWith(Collections.singleton(other)) ? super.hasSameHashCodeAs(other) : myself;
    }

    @Override
    public S doesNotHaveSameHashCodeAs(Object other) {
        return canCompareWith(Collections.singleton(other)) ? super.doesNotHaveSameHashCodeAs(other) : myself;
    }

    @Override
    public S isInstanceOf(Class<?> type) {
        return canBe(type) ? super.isInstanceOf(type) : myself;
    }

    @Override
    public S isNotInstanceOf(Class<?> type) {
        return canBe(type) ? super.isNotInstanceOf(type) : myself;
    }

    @Override
    public S isExactlyInstanceOf(Class<?> type) {
        return canBe(type) ? super.isExactlyInstanceOf(type) : myself;
    }

    @Override
    public S isNotExactlyInstanceOf(Class<?> type) {
        return canBe(type) ? super.isNotExactlyInstanceOf(type) : myself;
    }

    @Override
    public S isInstanceOfAny(Class<?>... types) {
        return canBe(types) ? super.isInstanceOfAny(types) : myself;
    }

    @Override
    public S isNotInstanceOfAny(Class<?>... types) {
        return canBe(types) ? super.isNotInstanceOfAny(types) : myself;
    }

    @Override
    public S isOfAnyClassIn(Class<?>... types) {
        return canBe(types) ? super.isOfAnyClassIn(types) : myself;
    }

    @Override
    public S isNotOfAnyClassIn(Class<?>... types) {
        return canBe(types) ? super.isNotOfAnyClassIn(types) : myself;
    }

    private boolean canCompareWith(Iterable<?> others) {
        for (Object other : others) {
            Optional<String> problem = whyNotComparableWith(other);
            if (problem.isPresent()) {
                refuse(problem.get());
                return false;
            }
        }
        return true;
    }

    private boolean canBe(Class<?>... types) {
        for (Class<?> type : types) {
            Optional<String> problem = type == Object.class ? Optional.empty() : whyNeverA(type);
            if (problem.isPresent()) {
                refuse(problem.get());
                return false;
            }
        }
        return true;
    }

    private Optional<String> whyNeverA(Class<?> type) {
        if (valueType.isAssignableFrom(type)) {
            return Optional.empty();
        }
        return Optional.of("This would compare a " + valueType.getSimpleName() + " with the type "
                + type.getSimpleName() + ", which it never has. " + advice);
    }
}
