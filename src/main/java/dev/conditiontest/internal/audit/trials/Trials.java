package dev.conditiontest.internal.audit.trials;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.stage.Stage;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import org.springframework.util.ReflectionUtils;

/** Runs an audit's trials, within its limits, and remembers the situations that started. */
public final class Trials {

    /** A situation that started, and its run. */
    public record Reached(Trial situation, Run run) {}

    /** A condition of the code under test, where it was first seen. */
    public record Sighting(Reached where, SubjectNode subject, ConditionNode condition) {}

    private final Options options;
    private final BiConsumer<String, Run> observer;
    private final Results results;
    private final List<Reached> reached = new ArrayList<>();
    private int started;

    private Trials(Options options, BiConsumer<String, Run> observer, Results results) {
        this.options = options;
        this.observer = observer;
        this.results = results;
    }

    /** Runs the test's own situation. Nothing if that does not start. */
    public static Optional<Trials> start(
            Scenario scenario, Options options, BiConsumer<String, Run> observer, Results results) {
        Trials trials = new Trials(options, observer, results);
        try {
            Run run = trials.execute("the test's own situation", scenario);
            if (run.failure().isEmpty()) {
                trials.reached.add(new Reached(new Trial(scenario, List.of()), run));
                return Optional.of(trials);
            }
            results.didNotStart("it failed:\n\n" + FailureText.of(run));
        } catch (TimeoutException slow) {
            results.didNotStart(trials.timeOut());
        }
        return Optional.empty();
    }

    public Reached baseline() {
        return reached.get(0);
    }

    public Class<?> testClass() {
        return baseline().situation().scenario().testClass();
    }

    /** Lets later kinds look at a situation too, since it may have conditions that the test's own does not reach. */
    public void addReached(Reached situation) {
        reached.add(situation);
    }

    /** Each condition under test that passes the filter in some situation, once. */
    public List<Sighting> sightings(BiPredicate<SubjectNode, ConditionNode> filter) {
        Map<String, Sighting> first = new LinkedHashMap<>();
        for (Reached where : reached) {
            for (SubjectNode subject : where.run().subjects(Role.UNDER_TEST)) {
                subject.conditionsWithMembers()
                        .filter(condition -> filter.test(subject, condition))
                        .forEach(condition -> first.putIfAbsent(
                                subject.id() + condition.declaration(), new Sighting(where, subject, condition)));
            }
        }
        return List.copyOf(first.values());
    }

    /** Runs the situation and records what the judge makes of it. Gives the run, if there was one. */
    public Optional<Run> attempt(Finding.Kind kind, String name, Trial situation, Function<Run, Verdict> judge) {
        if (++started > options.maxTrials()) {
            results.noteUntried();
            return Optional.empty();
        }
        String shown = Secrets.maskPatterns(name);
        try {
            Run run = execute(shown, situation.scenario());
            record(kind, shown, situation, judge.apply(run));
            return Optional.of(run);
        } catch (Mistake unfit) {
            record(
                    kind,
                    shown,
                    situation,
                    Verdict.inconclusive("the situation cannot be set up. " + unfit.getMessage()));
        } catch (TimeoutException slow) {
            results.noteTimedOut(shown);
            record(kind, shown, situation, Verdict.inconclusive(timeOut()));
        }
        return Optional.empty();
    }

    /** Records a verdict that needed no run of its own. */
    public void record(Finding.Kind kind, String name, Trial situation, Verdict verdict) {
        List<Fault> faults = verdict.faults().stream()
                .map(fault -> new Fault(
                        kind,
                        fault.subject(),
                        Words.paragraphs(
                                Secrets.maskPatterns(fault.message()),
                                kind == Finding.Kind.REGISTRATION ? "" : situation.reproduction()),
                        fault.cause()))
                .toList();
        results.add(kind, name, new Verdict(faults, verdict.doubt()));
    }

    private String timeOut() {
        return "it timed out after " + options.timeout().toMillis()
                + " ms. If a bean tries to connect somewhere, set the property that stops it;"
                + " otherwise raise trialTimeout.";
    }

    private Run execute(String name, Scenario scenario) throws TimeoutException {
        FutureTask<Run> task = new FutureTask<>(() -> {
            try (Stage stage = Stage.open(scenario, Stage.loaderFor(scenario), Optional.empty())) {
                return stage.run();
            }
        });
        Thread thread = new Thread(task, "condition-test audit: " + name);
        thread.setDaemon(true);
        thread.start();
        try {
            Run run = task.get(options.timeout().toMillis(), TimeUnit.MILLISECONDS);
            thread.join();
            observer.accept(name, run);
            return run;
        } catch (ExecutionException failure) {
            ReflectionUtils.rethrowRuntimeException(requireNonNull(failure.getCause()));
            throw new IllegalStateException(failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("The audit was interrupted", interrupted);
        } finally {
            task.cancel(true);
        }
    }
}
