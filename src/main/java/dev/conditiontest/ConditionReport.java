package dev.conditiontest;

import dev.conditiontest.internal.explain.BeanText;
import dev.conditiontest.internal.explain.RunDifference;
import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSelector;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.spring.recording.Recorder;
import dev.conditiontest.internal.spring.runs.BeanTraits;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.report.Evaluation;
import dev.conditiontest.report.Subject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.assertj.core.api.AssertProvider;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.boot.test.context.assertj.ApplicationContextAssertProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ApplicationContextInitializer;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.ClassUtils;

/**
 * Which conditions matched when an application context started, and why. Pass it to AssertJ's own {@code assertThat}:
 *
 * <pre>
 * &#064;Test
 * &#064;WithProperty("shop.open=false")
 * void staysClosed(ConditionReport report) {
 *     assertThat(report).configuration(ShopAutoConfiguration.class).didNotMatch();
 *     assertThat(report).bean(Till.class).isAbsent();
 * }</pre>
 *
 * <p>A report describes one <em>run</em>, which is one start of a context. Its <em>subjects</em> are the configuration
 * classes, components and bean methods of that run. It is immutable, and stays usable after the context has been
 * closed.
 *
 * @since 0.1.0
 */
public final class ConditionReport implements AssertProvider<ConditionReportAssert> {

    private final Run run;
    private final @Nullable Throwable failure;

    private final @Nullable ConfigurableApplicationContext context;

    private ConditionReport(Run run, @Nullable ConfigurableApplicationContext context, @Nullable Throwable failure) {
        this.context = context;
        this.run = run;
        this.failure = failure;
    }

    /**
     * The report of any context, including one that a runner failed to start. It is complete for a context from this
     * library or with the {@link #recorder()}. For any other context it has only Boot's
     * {@code ConditionEvaluationReport}, and an assertion that needs more fails.
     */
    public static ConditionReport of(ApplicationContext context) {
        ApplicationContext source = context;
        if (context instanceof ApplicationContextAssertProvider<?> assertable) {
            Throwable failure = assertable.getStartupFailure();
            if (failure != null) {
                return new ConditionReport(RunReader.failed(failure), null, failure);
            }
            source = assertable.getSourceApplicationContext();
        }
        if (!(source instanceof ConfigurableApplicationContext configurable)) {
            throw new IllegalArgumentException("Expecting a ConfigurableApplicationContext, but got "
                    + source.getClass().getName());
        }
        return new ConditionReport(RunReader.started(configurable), configurable, null);
    }

    /**
     * An initializer that records every condition of a context, so that {@link #of} gives the full report. Add it to a
     * runner with {@code runner.withInitializer(ConditionReport.recorder())}. In a {@code @SpringBootTest}, call it
     * from an initializer class that {@code @ContextConfiguration} names.
     */
    public static ApplicationContextInitializer<ConfigurableApplicationContext> recorder() {
        return Recorder::installOnForeign;
    }

    /** The exception with which the context failed to start, if it did. */
    public Optional<Throwable> failure() {
        return Optional.ofNullable(failure);
    }

    /**
     * The classes that no other class imports, encloses or scans: the active ones first, in the order of their
     * definition.
     */
    public List<Subject> roots() {
        return run.roots().stream().<Subject>map(Root::subject).toList();
    }

    /** Every class and bean method of the run, each once, parents before their members. */
    public List<Subject> subjects() {
        return List.copyOf(run.subjects());
    }

    /**
     * Each call of a condition, in order. The import filters that did not match come first.
     *
     * @throws IllegalStateException if the run was not {@linkplain #isFullyRecorded() fully recorded}
     */
    public List<Evaluation> evaluations() {
        if (!run.fullyRecorded()) {
            throw new IllegalStateException("The evaluations were not recorded. " + RunText.limits(run));
        }
        return List.copyOf(run.calls());
    }

    /** False if it has only Boot's own report, which lacks {@code @Profile} and plain conditions. */
    public boolean isFullyRecorded() {
        return run.fullyRecorded();
    }

    /** The whole run as a text tree, followed by hints on likely mistakes. */
    public String explain() {
        return RunText.of(run);
    }

    /**
     * Explains one configuration or bean type: what defined it or could have, and which conditions decided.
     *
     * @since 0.4.0
     */
    public String explain(Class<?> type) {
        return BeanText.explain(run, type, beansOf(type));
    }

    /** A line for each subject whose outcome is not what it was in the earlier report. */
    public List<String> differencesFrom(ConditionReport earlier) {
        return List.copyOf(RunDifference.between(earlier.run, run).values());
    }

    /** What AssertJ's {@code assertThat(report)} calls. */
    @Override
    public ConditionReportAssert assertThat() {
        return new ConditionReportAssert(this);
    }

    @Override
    public String toString() {
        return "ConditionReport[" + (failure == null ? "started, " : "failed, ")
                + Words.count(run.subjects().size(), "subject") + "]";
    }

    Run run() {
        return run;
    }

    /**
     * The bean factory's own answer. Once the context is closed, or if it failed, the types that the factory last gave.
     */
    List<BeanFacts> beansOf(Class<?> type) {
        Optional<ConfigurableApplicationContext> open = openContext();
        if (open.isEmpty()) {
            return recordedBeans(new BeanSelector.ByType(
                    ClassUtils.resolvePrimitiveIfNecessary(type).getName()));
        }
        return existing(open.get(), BeanFactoryUtils.beanNamesForTypeIncludingAncestors(open.get(), type));
    }

    List<BeanFacts> beansNamed(String name) {
        Optional<ConfigurableApplicationContext> open = openContext();
        List<BeanFacts> recorded = recordedBeans(new BeanSelector.ByName(name));
        if (open.isEmpty()) {
            return recorded;
        }
        String canonical = recorded.isEmpty() ? name : recorded.get(0).name();
        return open.get().containsBean(name) ? existing(open.get(), canonical) : List.of();
    }

    Optional<ConfigurableApplicationContext> openContext() {
        return Optional.ofNullable(context).filter(ConfigurableApplicationContext::isActive);
    }

    private List<BeanFacts> recordedBeans(BeanSelector selector) {
        return run.beans().stream()
                .filter(bean -> selector.matches(bean) && !bean.isNull())
                .toList();
    }

    private List<BeanFacts> existing(ConfigurableApplicationContext open, String... names) {
        return Arrays.stream(names)
                .map(BeanFactoryUtils::transformedBeanName)
                .map(name -> ScopedProxyUtils.isScopedTarget(name) ? ScopedProxyUtils.getOriginalBeanName(name) : name)
                .distinct()
                .map(name -> run.bean(name).orElseGet(() -> BeanFacts.named(name)))
                // A lazy bean may have turned out to be null since the run was read.
                .filter(bean -> !bean.isNull() && !BeanTraits.isNull(open.getBeanFactory(), bean.name()))
                .toList();
    }

    /** The failure, or a masked copy of it if it shows a secret. */
    Optional<Throwable> maskedFailure() {
        return failure().map(run.secrets()::mask);
    }
}
