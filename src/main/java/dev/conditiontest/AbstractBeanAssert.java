package dev.conditiontest;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.assertj.core.api.AbstractAssert;
import org.assertj.core.api.AbstractListAssert;
import org.assertj.core.api.AbstractStringAssert;
import org.assertj.core.api.Condition;
import org.assertj.core.api.InstanceOfAssertFactory;
import org.assertj.core.api.ObjectAssert;

/**
 * Points the methods that {@link BeanAssert} inherits from AssertJ at the bean. Otherwise they would judge the
 * {@code Class} that selected it, and {@code isNotNull()} would pass for a bean that does not exist.
 */
abstract class AbstractBeanAssert extends AbstractAssert<BeanAssert, Class<?>> {

    AbstractBeanAssert(Class<?> type) {
        super(type, BeanAssert.class);
    }

    /** The bean. Nothing if there is none, which a soft assertion has then collected. */
    abstract Optional<Object> instance();

    abstract void refuse(String message);

    /** Throws the error, or has a soft assertion collect it. */
    abstract void collect(AssertionError error);

    @Override
    public BeanAssert isNotNull() {
        return myself.isPresent();
    }

    @Override
    public void isNull() {
        myself.isAbsent();
    }

    @Override
    public BeanAssert isEqualTo(Object expected) {
        return onBean(bean -> bean.isEqualTo(expected));
    }

    @Override
    public BeanAssert isNotEqualTo(Object other) {
        return onBean(bean -> bean.isNotEqualTo(other));
    }

    @Override
    public BeanAssert isSameAs(Object expected) {
        return onBean(bean -> bean.isSameAs(expected));
    }

    @Override
    public BeanAssert isNotSameAs(Object other) {
        return onBean(bean -> bean.isNotSameAs(other));
    }

    @Override
    public BeanAssert isIn(Object... values) {
        return onBean(bean -> bean.isIn(values));
    }

    @Override
    public BeanAssert isIn(Iterable<?> values) {
        return onBean(bean -> bean.isIn(values));
    }

    @Override
    public BeanAssert isNotIn(Object... values) {
        return onBean(bean -> bean.isNotIn(values));
    }

    @Override
    public BeanAssert isNotIn(Iterable<?> values) {
        return onBean(bean -> bean.isNotIn(values));
    }

    @Override
    public BeanAssert isInstanceOf(Class<?> type) {
        return onBean(bean -> bean.isInstanceOf(type));
    }

    @Override
    public BeanAssert isInstanceOfAny(Class<?>... types) {
        return onBean(bean -> bean.isInstanceOfAny(types));
    }

    @Override
    public BeanAssert isNotInstanceOf(Class<?> type) {
        return onBean(bean -> bean.isNotInstanceOf(type));
    }

    @Override
    public BeanAssert isNotInstanceOfAny(Class<?>... types) {
        return onBean(bean -> bean.isNotInstanceOfAny(types));
    }

    @Override
    public BeanAssert isExactlyInstanceOf(Class<?> type) {
        return onBean(bean -> bean.isExactlyInstanceOf(type));
    }

    @Override
    public BeanAssert isNotExactlyInstanceOf(Class<?> type) {
        return onBean(bean -> bean.isNotExactlyInstanceOf(type));
    }

    @Override
    public BeanAssert isOfAnyClassIn(Class<?>... types) {
        return onBean(bean -> bean.isOfAnyClassIn(types));
    }

    @Override
    public BeanAssert isNotOfAnyClassIn(Class<?>... types) {
        return onBean(bean -> bean.isNotOfAnyClassIn(types));
    }

    @Override
    public BeanAssert hasSameClassAs(Object other) {
        return onBean(bean -> bean.hasSameClassAs(other));
    }

    @Override
    public BeanAssert doesNotHaveSameClassAs(Object other) {
        return onBean(bean -> bean.doesNotHaveSameClassAs(other));
    }

    @Override
    public BeanAssert hasSameHashCodeAs(Object other) {
        return onBean(bean -> bean.hasSameHashCodeAs(other));
    }

    @Override
    public BeanAssert doesNotHaveSameHashCodeAs(Object other) {
        return onBean(bean -> bean.doesNotHaveSameHashCodeAs(other));
    }

    @Override
    public BeanAssert hasToString(String text) {
        return onBean(bean -> bean.hasToString(text));
    }

    @Override
    public BeanAssert doesNotHaveToString(String text) {
        return onBean(bean -> bean.doesNotHaveToString(text));
    }

    @Override
    @SuppressWarnings("AnnotateFormatMethod")
    public BeanAssert hasToString(String format, Object... arguments) {
        return hasToString(String.format(format, arguments));
    }

    @Override
    @SuppressWarnings("AnnotateFormatMethod")
    public BeanAssert doesNotHaveToString(String format, Object... arguments) {
        return doesNotHaveToString(String.format(format, arguments));
    }

    @Override
    public <T> BeanAssert isInstanceOfSatisfying(Class<T> type, Consumer<T> requirements) {
        return onBean(bean -> bean.isInstanceOfSatisfying(type, requirements));
    }

    @Override
    public <A extends AbstractAssert<?, ?>> A asInstanceOf(InstanceOfAssertFactory<?, A> factory) {
        return assertionsOnBean().asInstanceOf(factory);
    }

    @Override
    public AbstractStringAssert<?> asString() {
        return assertionsOnBean().asString();
    }

    @Override
    @SuppressWarnings("deprecation")
    public AbstractListAssert<?, List<?>, Object, ObjectAssert<Object>> asList() {
        return assertionsOnBean().asList();
    }

    @Override
    public BeanAssert is(Condition<? super Class<?>> condition) {
        return refuseClass("is");
    }

    @Override
    public BeanAssert isNot(Condition<? super Class<?>> condition) {
        return refuseClass("isNot");
    }

    @Override
    public BeanAssert has(Condition<? super Class<?>> condition) {
        return refuseClass("has");
    }

    @Override
    public BeanAssert doesNotHave(Condition<? super Class<?>> condition) {
        return refuseClass("doesNotHave");
    }

    @Override
    public BeanAssert satisfies(Condition<? super Class<?>> condition) {
        return refuseClass("satisfies");
    }

    @Override
    public BeanAssert matches(Predicate<? super Class<?>> predicate) {
        return refuseClass("matches");
    }

    @Override
    public BeanAssert matches(Predicate<? super Class<?>> predicate, String description) {
        return refuseClass("matches");
    }

    @Override
    public BeanAssert doesNotMatch(Predicate<? super Class<?>> predicate) {
        return refuseClass("doesNotMatch");
    }

    @Override
    public BeanAssert doesNotMatch(Predicate<? super Class<?>> predicate, String description) {
        return refuseClass("doesNotMatch");
    }

    @Override
    public BeanAssert usingComparator(Comparator<? super Class<?>> comparator, String description) {
        return refuseClass("usingComparator");
    }

    @Override
    public BeanAssert usingEquals(BiPredicate<? super Class<?>, ? super Class<?>> equality, String description) {
        return refuseClass("usingEquals");
    }

    @Override
    protected BeanAssert satisfiesForProxy(Consumer<? super Class<?>>[] requirements) {
        return refuseClass("satisfies");
    }

    @Override
    protected BeanAssert satisfiesAnyOfForProxy(Consumer<? super Class<?>>[] requirements) {
        return refuseClass("satisfiesAnyOf");
    }

    @Override
    public Class<?> actual() {
        refuseClass("actual");
        return actual;
    }

    private BeanAssert onBean(Consumer<ObjectAssert<Object>> assertion) {
        Optional<Object> bean = instance();
        if (bean.isPresent()) {
            try {
                assertion.accept(describedLikeThis(bean.get()));
            } catch (AssertionError failed) {
                collect(failed);
            }
        }
        return myself;
    }

    /** These assertions lead out of our classes, so a soft assertion cannot go on without a bean. */
    private ObjectAssert<Object> assertionsOnBean() {
        return describedLikeThis(instance().orElseThrow(() -> failure("%s", "There is no single bean to go on with.")));
    }

    private ObjectAssert<Object> describedLikeThis(Object bean) {
        ObjectAssert<Object> assertions = new ObjectAssert<>(bean);
        assertions.info.description(info.description());
        assertions.info.overridingErrorMessage(info.overridingErrorMessage());
        return assertions;
    }

    private BeanAssert refuseClass(String method) {
        refuse(method
                + "(…) would judge the bean's Class, and not the bean. Use isInstanceOfSatisfying(type, bean -> …),"
                + " or isPresent(), isAbsent() or isDefinedBy(…).");
        return myself;
    }
}
