package dev.conditiontest.internal.audit.judging;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.text.Names;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/**
 * A trial that did not start, and whose fault that would be.
 *
 * @param culprit the class or bean method under test that is likeliest at fault
 * @param isOnTheWay whether the code under test was on the way to the exception, so that the culprit is no guess
 */
public record Crash(TrialResult.Crashed result, String culprit, boolean isOnTheWay, Cause cause) {
    private static final int LONGEST_VALUE = 40;

    public static Crash of(TrialResult.Crashed result, Observations seen) {
        FaultLocator locator = new FaultLocator(result.run(), seen.code());
        Optional<String> failing = locator.failingSubject();
        String culprit =
                failing.orElseGet(() -> locator.likeliestSubject(seen.baseline().run()));
        // A guess differs from trial to trial, so it has no part in the cause.
        String place = locator.faultyLine()
                .or(() -> failing)
                .or(result.failure()::failingBean)
                .orElse("");
        return new Crash(
                result,
                culprit,
                failing.isPresent(),
                new Cause.Crashes(place, problemOf(result.failure(), seen.code())));
    }

    /** What went wrong, wherever it did. */
    static String problemOf(StartupFailure failure, CodeUnderTest code) {
        if (failure.missingClass().isPresent()) {
            String missing = failure.missingClass().get().className();
            return code.classPath().entryOf(missing).map(ClassPathEntry::name).orElse(Names.packageOf(missing));
        }
        return failure.beanProblem()
                .map(problem -> problem.kind() + " " + problem.type() + " " + problem.name())
                .orElse(failure.root().type());
    }

    public Run run() {
        return result.run();
    }

    public Trial trial() {
        return result.trial();
    }

    public StartupFailure failure() {
        return result.failure();
    }

    public String culpritName() {
        return Names.withoutPackage(culprit);
    }

    public Optional<StartupFailure.BeanProblem> problem(StartupFailure.BeanProblem.Kind kind) {
        return failure().beanProblem().filter(problem -> problem.kind() == kind);
    }

    /** All the changes that it needs, such as {@code with a=b and without gson}. */
    public String changes() {
        return changesBut(List.of());
    }

    /** The same without those that a sentence has named already. It is empty if none is left. */
    public String changesBut(Collection<? extends Change> named) {
        return trial().triggers().stream()
                .filter(change -> !named.contains(change))
                .map(Crash::inShort)
                .collect(joining(" and "));
    }

    public Fault asFault(String headline) {
        return asFault(headline, "");
    }

    public Fault asFault(String headline, String hint) {
        return new Fault(culprit, trial().describe(), cause, Words.paragraphs(headline, result.explanation(), hint));
    }

    private static String inShort(Change change) {
        if (change instanceof Change.Bean bean && !bean.isWantedByName()) {
            return Names.withoutQualifiers(bean.describe());
        }
        if (change instanceof Change.Property property && property.value().length() > LONGEST_VALUE) {
            return property.describe()
                    .replace(property.value(), property.value().substring(0, LONGEST_VALUE) + "…");
        }
        return change.describe();
    }
}
