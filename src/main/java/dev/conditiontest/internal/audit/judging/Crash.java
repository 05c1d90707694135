package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.StartupFailure.BeanProblem;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;

/**
 * A trial that did not start.
 *
 * @param culprit the class or bean method under test that is likeliest at fault
 * @param isOnTheWay whether the code under test was on the way to the exception, so that the culprit is no guess
 */
public record Crash(Observation seen, String culprit, boolean isOnTheWay, Cause cause) {
    public static Crash of(Observation seen, Observations known) {
        FaultLocator culprits = new FaultLocator(seen, known.code());
        Optional<String> failing = culprits.failing();
        String culprit =
                failing.orElseGet(() -> culprits.behind(known.baseline().run()));
        StartupFailure failure = seen.run().failure().orElseThrow();
        List<Thrown> thrown = seen.activity().thrown();
        Cause cause = failure.missingClass()
                .<Cause>map(missing -> new Cause.LacksClass(
                        culprit,
                        known.code()
                                .classPath()
                                .entryOf(missing.className())
                                .map(ClassPathEntry::name)
                                .orElse(Names.packageOf(missing.className()))))
                .or(() -> failure.beanProblem()
                        .map(problem -> new Cause.BeanTrouble(culprit, problem.kind(), problem.type(), problem.name())))
                .orElseGet(() -> new Cause.Throws(
                        culprit,
                        thrown.get(thrown.size() - 1).type(),
                        culprits.ownFrames()
                                .findFirst()
                                .map(frame -> new StackTraceElement(
                                        frame.getClassName(),
                                        frame.getMethodName(),
                                        frame.getFileName(),
                                        frame.getLineNumber()))));
        return new Crash(seen, culprit, failing.isPresent(), cause);
    }

    public Run run() {
        return seen.run();
    }

    public Trial trial() {
        return seen.trial();
    }

    public StartupFailure failure() {
        return run().failure().orElseThrow();
    }

    public String culpritName() {
        return Names.withoutPackage(culprit);
    }

    public Optional<BeanProblem> problem(BeanProblem.Kind kind) {
        return failure().beanProblem().filter(problem -> problem.kind() == kind);
    }

    public Fault asFault(String headline) {
        return new Fault(culprit, trial().describe(), cause, headline + "\n\n" + FailureText.of(run()));
    }
}
