package dev.conditiontest;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.BeanText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSelector;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.NoSuchBeanDefinitionException;
import org.springframework.context.ConfigurableApplicationContext;

/**
 * Assertions on the beans of one type, or on the bean with one name. A failure lists what could have defined one, and
 * why each did or did not.
 *
 * <p>The methods that come from AssertJ, such as {@code isInstanceOf}, apply to the bean itself. Those that would be
 * given the bean's {@code Class}, such as {@code satisfies}, fail and name the method to use.
 *
 * @since 0.1.0
 */
public final class BeanAssert extends AbstractBeanAssert {

    /** Null if the report could not be used, which a soft assertion has then already collected. */
    private final @Nullable ConditionReport report;

    private final BeanSelector selector;
    private final List<BeanFacts> beans;
    private final ConditionReportAssert parent;

    BeanAssert(@Nullable ConditionReport report, Class<?> type, ConditionReportAssert parent) {
        this(
                report,
                type,
                new BeanSelector.ByType(type.getName()),
                report == null ? List.of() : report.beansOf(type),
                parent);
    }

    BeanAssert(@Nullable ConditionReport report, String name, ConditionReportAssert parent) {
        this(
                report,
                Object.class,
                new BeanSelector.ByName(name),
                report == null ? List.of() : report.beansNamed(name),
                parent);
    }

    private BeanAssert(
            @Nullable ConditionReport report,
            Class<?> type,
            BeanSelector selector,
            List<BeanFacts> beans,
            ConditionReportAssert parent) {
        super(type);
        this.report = report;
        this.selector = selector;
        this.beans = beans;
        this.parent = parent;
        info.description(parent.info.description());
        info.overridingErrorMessage(parent.info.overridingErrorMessage());
    }

    /** Verifies that the context has at least one such bean. A bean method that returned null gives none. */
    public BeanAssert isPresent() {
        if (beans.isEmpty()) {
            failWithSources("Expecting a bean " + selector.describe() + ", but there is none.");
        }
        return this;
    }

    /** Verifies that the context has no such bean, although one of its configurations could have defined it. */
    public BeanAssert isAbsent() {
        if (!beans.isEmpty()) {
            failWithSources("Expecting no bean " + selector.describe() + ", but found " + listing() + ".");
        } else if (report != null && !couldBeDefined(report.run())) {
            failWithSources("Expecting a condition to keep a bean " + selector.describe()
                    + " away, but there was none to keep away.");
        }
        return this;
    }

    /** Verifies that there is exactly one such bean, and that this method defined it. */
    public BeanAssert isDefinedBy(Class<?> configuration, String methodName) {
        boolean isDefinedByIt = beans.size() == 1
                && beans.get(0).owner().equals(configuration.getName())
                && beans.get(0).method().equals(methodName);
        if (!isDefinedByIt) {
            failWithSources("Expecting one bean " + selector.describe() + ", defined by "
                    + Names.withoutPackage(configuration.getName()) + "#" + methodName + ", but "
                    + (beans.isEmpty() ? "there is none." : "found " + listing() + "."));
        }
        return this;
    }

    /** Goes back to the report, to select something else in the same chain. */
    public ConditionReportAssert and() {
        return parent;
    }

    @Override
    Optional<Object> instance() {
        if (report == null || beans.isEmpty()) {
            isPresent();
            return Optional.empty();
        }
        Optional<ConfigurableApplicationContext> context = report.openContext();
        if (context.isEmpty()) {
            refuse("This assertion needs the bean itself, but the context is not running. Make it while the context is"
                    + " open, or use isPresent() or isDefinedBy(…).");
            return Optional.empty();
        }
        try {
            Object bean = selector instanceof BeanSelector.ByName named
                    ? context.get().getBean(named.name())
                    : context.get().getBean(actual);
            return Optional.of(bean);
        } catch (NoSuchBeanDefinitionException notOne) {
            failWithSources("Expecting one bean " + selector.describe() + ", or a primary one, but found " + listing()
                    + ". Select one by its name.");
            return Optional.empty();
        }
    }

    @Override
    void refuse(String message) {
        collect(failure("%s", message));
    }

    @Override
    void collect(AssertionError error) {
        parent.report(error);
    }

    private boolean couldBeDefined(Run run) {
        return run.withAncestors().stream()
                .anyMatch(level -> !selector.sourcesIn(level).isEmpty());
    }

    private String listing() {
        return beans.stream().map(BeanFacts::toString).collect(joining(", "));
    }

    private void failWithSources(String expectation) {
        if (report == null) {
            return;
        }
        Run run = report.run();
        String sources = BeanText.sources(run, selector);
        String kind = selector instanceof BeanSelector.ByName ? "name" : "type";
        String wanted = selector instanceof BeanSelector.ByName named ? named.name() : actual.getName();
        refuse(Words.paragraphs(
                expectation
                        + (sources.isEmpty()
                                ? " No class or bean method of the run has that " + kind + "."
                                : " These can define one:\n\n" + sources),
                BeanText.nullBeans(run, selector),
                beans.isEmpty() ? run.lookups().unlistedSourceOfBean(wanted).orElse("") : ""));
    }
}
