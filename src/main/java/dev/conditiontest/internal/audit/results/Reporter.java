package dev.conditiontest.internal.audit.results;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Judge;
import dev.conditiontest.internal.audit.judging.Judgement;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.launch.Goal;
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
    private final TrialEngine engine;
    private final Judge judge;
    private final Results results;
    private final Set<List<Object>> done = new HashSet<>();

    public Reporter(Check check, Observations seen, TrialEngine engine, Judge judge, Results results) {
        this.check = check;
        this.seen = seen;
        this.engine = engine;
        this.judge = judge;
        this.results = results;
    }

    /** A fault in what the code declares, which no annotation reproduces. Its cause is this check's alone. */
    public void report(String subject, String trigger, String message) {
        report(new Fault(subject, trigger, flaw(subject + " " + trigger), message));
    }

    public void report(Fault fault) {
        if (done.add(List.of(fault.subject(), fault.trigger()))) {
            String name = (check.severity() == Check.Severity.ADVICE ? "advice on " : "")
                    + Names.withoutPackage(fault.subject());
            results.add(check, name, Optional.empty(), Verdict.of(fault));
        }
    }

    /** A verdict on a trial that has run. */
    public void report(String name, TrialResult trial, Verdict verdict) {
        if (done.add(List.of(name, trial.trial().asSet()))) {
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
        attempt(name, trial, Goal.START, result -> fault.apply(result).map(Verdict::of));
    }

    public void attempt(String name, Trial trial, Goal goal, Function<Observation, Optional<Verdict>> verdict) {
        TrialResult result = engine.run(name, trial, TrialEngine.Budget.SUPPLEMENTARY, goal);
        if (result instanceof TrialResult.OverBudget) {
            results.noteUntried(check, name, true);
            return;
        }
        if (result instanceof TrialResult.NotSetUp broken && !(broken.error() instanceof InvalidTestException)) {
            throw new IllegalStateException(broken.error());
        }
        if (result instanceof TrialResult.Started started) {
            seen.countConditions(started.run());
        }
        Optional<Verdict> own = result instanceof Observation observed ? verdict.apply(observed) : Optional.empty();
        report(name, result, own.orElseGet(() -> judged(result)));
    }

    /** A trial that only serves for a comparison. If it has no result, that is reported under the name. */
    public Optional<Observation> control(String name, Trial trial, Goal goal) {
        TrialResult result = engine.control(trial, goal);
        if (result instanceof Observation observed) {
            return Optional.of(observed);
        }
        report(name, result, judged(result));
        return Optional.empty();
    }

    /** The crash, if the code under test has no excuse for it. */
    public Optional<Crash> faultyCrash(Observation observed) {
        return observed instanceof TrialResult.Crashed crashed
                        && judge.judge(crashed).fault().isPresent()
                ? Optional.of(Crash.of(crashed, seen))
                : Optional.empty();
    }

    private Verdict judged(TrialResult result) {
        Judgement judgement = judge.judge(result);
        if (judgement.fault().isPresent()) {
            Crash crash = judgement.fault().get();
            return Verdict.of(crash.asFault("The application fails to start " + crash.changes() + ":"));
        }
        return judgement.doubt().<Verdict>map(Function.identity()).orElse(Verdict.SOUND);
    }
}
