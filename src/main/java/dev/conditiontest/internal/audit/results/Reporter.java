package dev.conditiontest.internal.audit.results;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialRunner;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Judge;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** What one check reports with, and runs its own trials with. What it has reported before is ignored. */
public final class Reporter {
    private final Check check;
    private final Observations seen;
    private final TrialRunner runner;
    private final Judge judge;
    private final Results results;
    private final Set<List<Object>> done = new HashSet<>();

    public Reporter(Check check, Observations seen, TrialRunner runner, Judge judge, Results results) {
        this.check = check;
        this.seen = seen;
        this.runner = runner;
        this.judge = judge;
        this.results = results;
    }

    /** A fault in what the code declares, which no annotation reproduces. Its cause is this check's alone. */
    public void report(String subject, String trigger, String message) {
        report(new Fault(subject, trigger, flaw(subject + " " + trigger), message));
    }

    public void report(Fault fault) {
        if (done.add(List.of(fault.subject(), fault.trigger()))) {
            results.add(
                    check,
                    (check.severity() == Check.Severity.ADVICE ? "advice on " : "")
                            + Names.withoutPackage(fault.subject()),
                    Optional.empty(),
                    Verdict.of(fault));
        }
    }

    /** A verdict on a trial that has run. */
    public void report(String name, Trial trial, Verdict verdict) {
        if (done.add(List.of(name, trial.asSet()))) {
            results.add(check, name, Optional.of(trial), verdict);
        }
    }

    public Cause flaw(String detail) {
        return new Cause.Flaw(check.name(), detail);
    }

    /**
     * Runs a trial that no further one builds on. A crash of which the function has nothing to say is judged as any is.
     */
    public void attempt(String name, Trial trial, Function<Observation, Optional<Fault>> fault) {
        attempt(
                name,
                trial,
                ContextLauncher::inspect,
                result -> fault.apply(result).map(Verdict::of));
    }

    public void attempt(
            String name,
            Trial trial,
            Function<ContextLauncher, ContextLauncher.Inspection> how,
            Function<Observation, Optional<Verdict>> verdict) {
        if (done.contains(List.of(name, trial.asSet()))) {
            return;
        }
        if (!runner.hasRoom()) {
            done.add(List.of(name, trial.asSet()));
            results.noteUntried(check);
            return;
        }
        try {
            Observation observed = runner.run(name, trial, how);
            if (observed.started()) {
                seen.countConditions(observed.run());
            }
            report(
                    name,
                    trial,
                    verdict.apply(observed)
                            .orElseGet(() -> observed.started() ? Verdict.SOUND : unexplained(observed)));
        } catch (TrialRunner.NoRun none) {
            if (none.getCause() != null && !(none.getCause() instanceof InvalidTestException)) {
                throw new IllegalStateException(none.getCause());
            }
            report(name, trial, new Verdict.Inconclusive(String.valueOf(none.getMessage())));
        }
    }

    /** A trial that only tells whose fault something is. Nothing if it does not fit or gives no run. */
    public Optional<Observation> control(Trial trial, Function<ContextLauncher, ContextLauncher.Inspection> how) {
        try {
            return runner.hasRoom() ? Optional.of(runner.run("a control", trial, how)) : Optional.empty();
        } catch (TrialRunner.NoRun none) {
            return Optional.empty();
        }
    }

    /** The crash, if the code under test has no excuse for it. */
    public Optional<Crash> faultyCrash(Observation observed) {
        return observed.started()
                ? Optional.empty()
                : Optional.of(Crash.of(observed, seen))
                        .filter(crash -> judge.excuse(crash).isEmpty());
    }

    private Verdict unexplained(Observation observed) {
        Crash crash = Crash.of(observed, seen);
        return judge.excuse(crash)
                .orElseGet(() -> Verdict.of(crash.asFault("The application fails to start "
                        + observed.trial().changes().stream()
                                .map(Change::describe)
                                .collect(joining(", ")) + ":")));
    }
}
