package dev.conditiontest;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.explain.RunDifference;
import dev.conditiontest.internal.explain.Selection;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.snapshot.SnapshotFile;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Subject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.assertj.core.api.AbstractThrowableAssert;
import org.assertj.core.api.Assertions;
import org.assertj.core.api.SoftAssertions;
import org.jspecify.annotations.Nullable;

/**
 * Assertions on a {@link ConditionReport}. Everything but {@link #hasFailed()} fails on a context that did not start,
 * unless {@code hasFailed()} came earlier in the chain.
 *
 * @since 0.1.0
 */
// The class is open for AssertJ's soft proxies. Its methods are final, so that a proxy sees only fail(AssertionError)
// and a chain can go on after a failure, into the assertions on a subject too.
public class ConditionReportAssert extends AbstractValueAssert<ConditionReportAssert, ConditionReport> {

    private boolean failureExpected;

    /** A soft assertion sets its own, so that those on the exception are collected too. */
    Function<Throwable, AbstractThrowableAssert<?, ? extends Throwable>> throwables = Assertions::assertThat;

    /** Creates the assertions. Tests call {@code assertThat(report)} instead. */
    public ConditionReportAssert(ConditionReport actual) {
        super(
                actual,
                ConditionReportAssert.class,
                ConditionReport.class,
                "Use hasStarted(), or select a configuration(…), a beanMethod(…) or a bean(…).");
    }

    /** Verifies that the context started. */
    public final ConditionReportAssert hasStarted() {
        if (run().failure().isPresent()) {
            reportStartupFailure(actual);
        }
        return this;
    }

    /**
     * Verifies that the context failed to start, and continues with the conditions that were evaluated before the
     * failure.
     */
    public final ConditionReportAssert hasFailed() {
        failureExpected = true;
        if (run().failure().isEmpty()) {
            report("Expecting the context to fail to start, but it started.");
        }
        return this;
    }

    /**
     * Verifies that the context failed to start because it could not load this class, and continues with the conditions
     * that were evaluated before the failure.
     *
     * @param className in which a nested class follows a {@code .} or a {@code $}
     * @since 0.2.0
     */
    public final ConditionReportAssert hasFailedForMissingClass(String className) {
        return hasFailedFor(
                "want of the class " + className,
                failure -> failure.missingClass()
                        .filter(missing -> Names.canonical(missing.className()).equals(Names.canonical(className)))
                        .isPresent());
    }

    /**
     * Verifies that the context failed to start because it had no bean of exactly this type, and continues with the
     * conditions that were evaluated before the failure. For too many such beans, use
     * {@link #hasFailedForAmbiguousBean}.
     *
     * @since 0.2.0
     */
    public final ConditionReportAssert hasFailedForMissingBean(Class<?> type) {
        return hasFailedFor(
                "want of a bean of type " + type.getName(),
                failure -> failure.missingBean()
                        .filter(missing -> missing.type().equals(type.getName()))
                        .isPresent());
    }

    /**
     * Verifies that the context failed to start because it had several beans of exactly this type where one was needed,
     * and continues with the conditions that were evaluated before the failure.
     *
     * @since 0.4.0
     */
    public final ConditionReportAssert hasFailedForAmbiguousBean(Class<?> type) {
        return hasFailedFor(
                "several beans of type " + type.getName(),
                failure -> failure.beanProblem()
                        .filter(problem -> problem.kind() == StartupFailure.BeanProblem.Kind.AMBIGUOUS)
                        .filter(problem -> problem.type().equals(type.getName()))
                        .isPresent());
    }

    /**
     * Verifies that the context failed to start, and goes on with the exception itself, in which nothing is masked.
     *
     * @since 0.2.0
     */
    public final AbstractThrowableAssert<?, ? extends Throwable> failure() {
        hasFailed();
        // Only a soft assertion gets here without one, and it has collected that already.
        return actual.failure()
                .map(throwables)
                .orElseGet(() -> new SoftAssertions().assertThat(new Throwable()))
                .as(info.description());
    }

    /** Selects a configuration, or any other class of the run. */
    public final SubjectAssert configuration(Class<?> type) {
        return configuration(type.getName());
    }

    /** Selects a class by its name, in which a nested class follows a {@code .} or a {@code $}. */
    public final SubjectAssert configuration(String className) {
        return select(selection -> selection.findClass(className), selection -> selection.noSuchClass(className));
    }

    /** Selects a bean method that the class declares or inherits. */
    public final SubjectAssert beanMethod(Class<?> type, String methodName) {
        return beanMethod(type.getName(), methodName);
    }

    /** Selects a bean method that the named class declares or inherits. */
    public final SubjectAssert beanMethod(String className, String methodName) {
        return select(
                selection -> selection.findMethod(className, methodName),
                selection -> selection.noSuchMethod(className, methodName));
    }

    /** Selects the beans of a type, together with everything in the run that could have defined one. */
    public final BeanAssert bean(Class<?> type) {
        return new BeanAssert(isUsable(actual) ? actual : null, type, this);
    }

    /**
     * Selects the bean with this name or alias. It fails if nothing in the run could define a bean of that name.
     *
     * @since 0.4.0
     */
    public final BeanAssert bean(String name) {
        if (!isUsable(actual)) {
            return new BeanAssert(null, name, this);
        }
        Optional<String> unknown =
                actual.beansNamed(name).isEmpty() ? new Selection(run()).noSuchBeanName(name) : Optional.empty();
        unknown.ifPresent(this::report);
        return new BeanAssert(unknown.isEmpty() ? actual : null, name, this);
    }

    /** Verifies that the classes are all active, and were defined in this order. Others may stand between them. */
    public final ConditionReportAssert hasConfigurationsInOrder(Class<?>... types) {
        return hasConfigurationsInOrder(Arrays.stream(types).map(Class::getName).toArray(String[]::new));
    }

    /** Verifies that the named classes are all active, and were defined in this order. */
    public final ConditionReportAssert hasConfigurationsInOrder(String... classNames) {
        if (classNames.length < 2) {
            throw new IllegalArgumentException("An order needs at least two classes");
        }
        if (!isUsable(actual)) {
            return this;
        }
        List<String> expected = new ArrayList<>();
        for (String className : classNames) {
            configuration(className)
                    .isActive()
                    .subject()
                    .filter(SubjectNode::isActive)
                    .ifPresent(subject -> expected.add(subject.className()));
        }
        List<String> defined = run().beans().stream()
                .filter(bean -> bean.method().isEmpty())
                .map(BeanFacts::owner)
                .filter(expected::contains)
                .distinct()
                .toList();
        if (!defined.equals(expected)) {
            report("Expecting the configurations in the order\n  " + shortNames(expected)
                    + "\nbut they were in the order\n  " + shortNames(defined));
        }
        return this;
    }

    /**
     * Verifies which subjects have another outcome than in the earlier report. With no names, it verifies that none
     * has.
     *
     * @param subjects as {@link Subject#name()} gives them, such as {@code GreetingAutoConfiguration#greeter}
     */
    public final ConditionReportAssert differsOnlyIn(ConditionReport earlier, String... subjects) {
        if (isUsable(actual) && isUsable(earlier)) {
            Map<String, String> changes = RunDifference.between(earlier.run(), run());
            if (!changes.keySet().equals(new HashSet<>(List.of(subjects)))) {
                report("Expecting the outcomes to differ from the earlier report in "
                        + (subjects.length == 0 ? "nothing" : "exactly " + List.of(subjects))
                        + (changes.isEmpty()
                                ? ", but they are all the same."
                                : ", but they differ in:\n\n  " + String.join("\n  ", changes.values())));
            }
        }
        return this;
    }

    /**
     * Verifies that the context started, and that its outcomes and beans are those in the file. With the system
     * property {@code conditiontest.update=true} it writes the file instead.
     *
     * @since 0.3.0
     */
    public final ConditionReportAssert matchesSnapshot(Path file) {
        return matchesSnapshot(file, new String[0]);
    }

    /**
     * Does the same for a part of the context, so that an upgrade of other code does not fail the test. The snapshot
     * holds the configurations in these packages, their beans, and the beans whose type is in them.
     *
     * @param packages each with its subpackages
     * @since 0.4.0
     */
    public final ConditionReportAssert matchesSnapshot(Path file, String... packages) {
        if (run().failure().isPresent()) {
            reportStartupFailure(actual);
            return this;
        }
        Optional<SnapshotFile.Mismatch> found = new SnapshotFile(file, List.of(packages)).check(run());
        if (found.isPresent()) {
            SnapshotFile.Mismatch mismatch = found.get();
            report(
                    mismatch.expected().isEmpty()
                            ? failure("%s", mismatch.message())
                            : failureWithActualExpected(
                                    mismatch.actual(), mismatch.expected(), "%s", mismatch.message()));
        }
        return this;
    }

    @Override
    final void refuse(String message) {
        report(message);
    }

    @Override
    final Optional<String> whyNotComparableWith(@Nullable Object other) {
        if (other instanceof ConditionReport && !other.equals(actual)) {
            return Optional.of("Two reports are never equal. Compare their outcomes with differsOnlyIn(…).");
        }
        return super.whyNotComparableWith(other);
    }

    /** Throws the error. A soft assertion collects it here instead. */
    protected void fail(AssertionError error) {
        throw error;
    }

    /** The message starts with the description of the assertion that failed, or else with this one's. */
    final void report(AssertionError error) {
        actual.maskedFailure().filter(failure -> failureExpected).ifPresent(error::initCause);
        fail(error);
    }

    private ConditionReportAssert hasFailedFor(String cause, Predicate<StartupFailure> isCause) {
        failureExpected = true;
        if (run().failure().filter(isCause).isEmpty()) {
            report("Expecting the context to fail for " + cause + ", but it "
                    + (run().failure().isEmpty()
                            ? "started."
                            : "failed for another reason:\n\n" + FailureText.of(run())));
        }
        return this;
    }

    private void report(String message) {
        report(failure("%s", message));
    }

    /** A class of a parent context counts if this context has none of that name. */
    private SubjectAssert select(
            Function<Selection, Optional<SubjectNode>> find, Function<Selection, String> notFound) {
        if (isUsable(actual)) {
            for (Run level : run().withAncestors()) {
                Optional<SubjectNode> subject = find.apply(new Selection(level));
                if (subject.isPresent()) {
                    return new SubjectAssert(subject.get(), level, this);
                }
            }
            report(notFound.apply(new Selection(run())));
        }
        return new SubjectAssert(null, run(), this);
    }

    private boolean isUsable(ConditionReport report) {
        boolean usable = failureExpected || report.failure().isEmpty();
        if (!usable) {
            reportStartupFailure(report);
        }
        return usable;
    }

    private void reportStartupFailure(ConditionReport report) {
        AssertionError error =
                failure("%s", "Expecting the context to start, but it failed:\n\n" + FailureText.of(report.run()));
        report.maskedFailure().ifPresent(error::initCause);
        fail(error);
    }

    private Run run() {
        return actual.run();
    }

    private static String shortNames(List<String> classNames) {
        return classNames.stream().map(Names::withoutPackage).collect(joining(", "));
    }
}
