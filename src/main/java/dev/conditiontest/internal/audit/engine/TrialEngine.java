package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.internal.audit.isolation.Address;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.model.Thrown;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.text.Console;
import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** The only way in which the audit starts a context. It keeps the budget, and the result of every trial. */
public final class TrialEngine implements AutoCloseable {

    private static final Duration BETWEEN_PROGRESS_LINES = Duration.ofSeconds(10);

    /**
     * A trial that checks the JVM or a shortcut must not fail for a short time-out, or because its classes are not
     * loaded yet.
     */
    private static final Duration SHORTEST_TIMEOUT_OF_A_CHECK = Duration.ofSeconds(30);

    /** A small {@code maxTrials} must still leave room for the checks. */
    private static final int FEWEST_SUPPLEMENTARY_TRIALS = 200;

    private final Scenario scenario;
    private final Options options;
    private final TrialObserver observer;
    private final TrialLauncher launcher;
    private final Map<Key, TrialResult> results = new LinkedHashMap<>();
    private final Map<Budget, Integer> spent = new EnumMap<>(Budget.class);
    private final Feasibility feasibility;
    private final Set<List<Object>> distrustedCrashes = new HashSet<>();
    private final Set<Address> contacts = new LinkedHashSet<>();
    private final long start = System.nanoTime();
    private long lastProgressLine = start;
    private Optional<Predicate<String>> leakingClasses = Optional.empty();

    /** What pays for a trial. */
    public enum Budget {
        /** The user's {@code maxTrials}. */
        CHANGES,
        /** An allowance of its own, for the trials of checks, and for changes that no condition asks for. */
        SUPPLEMENTARY,
        /** It has no limit, since a crash must be judged whenever it comes. Each crash takes only a few. */
        CONTROLS
    }

    private record Key(Set<Change> changes, Goal goal) {}

    /** The fresh code is defined again for each trial. */
    public TrialEngine(CodeUnderTest code, Options options, FreshCode fresh, TrialObserver observer) {
        this.scenario = code.scenario();
        this.options = options;
        this.observer = observer;
        this.feasibility = new Feasibility(scenario);
        this.launcher = new TrialLauncher(code, options, fresh);
    }

    /** A trial that has run before is not run again, and costs nothing. */
    public TrialResult run(String name, Trial trial, Budget budget) {
        return run(name, trial, budget, Goal.START);
    }

    /** A trial that only serves to judge another one. */
    public TrialResult control(Trial trial) {
        return control(trial, Goal.START);
    }

    public TrialResult control(Trial trial, Goal goal) {
        return run("a control " + trial.describe(), trial, Budget.CONTROLS, goal);
    }

    /** Runs a trial once more, to see whether it still ends as it did. Its first result stays the known one. */
    public TrialResult repeat(Trial trial) {
        return launch(
                "a repetition " + trial.describe(), trial, Goal.START, options.isReferenceMode(), patientTimeout());
    }

    /** Runs a trial with no shortcut, which takes as long as a new JVM would. */
    public TrialResult runAsReference(Trial trial) {
        return launch("a reference " + trial.describe(), trial, Goal.START, true, patientTimeout());
    }

    /** The crash came of a shortcut. From now on a trial that crashes like it is run again in reference mode. */
    public void distrust(TrialResult.Crashed crashed) {
        distrustedCrashes.add(signatureOf(crashed));
        forgetCrashesLike(crashed);
    }

    /** The crash came of something that has since been removed, so those trials can be run again. */
    public void forgetCrashesLike(TrialResult.Crashed crashed) {
        results.values()
                .removeIf(result -> result instanceof TrialResult.Crashed other
                        && signatureOf(other).equals(signatureOf(crashed)));
    }

    public Optional<TrialResult> known(Trial trial) {
        return Optional.ofNullable(results.get(new Key(trial.asSet(), Goal.START)));
    }

    /** Every trial so far whose goal was to start. */
    public List<TrialResult> known() {
        return results.entrySet().stream()
                .filter(entry -> entry.getKey().goal().equals(Goal.START))
                .map(Map.Entry::getValue)
                .toList();
    }

    /** The trial as an application could have it, which may be as a non-web one. Nothing if no application could. */
    public Optional<Trial> feasible(Trial trial) {
        return feasibility.of(trial);
    }

    public boolean isFeasibleAsItIs(Trial trial) {
        return feasible(trial).equals(Optional.of(trial));
    }

    public int spent(Budget budget) {
        return spent.getOrDefault(budget, 0);
    }

    public int remaining(Budget budget) {
        int limit = switch (budget) {
            case CHANGES -> options.maxTrials();
            case SUPPLEMENTARY -> Math.max(options.maxTrials(), FEWEST_SUPPLEMENTARY_TRIALS);
            case CONTROLS -> Integer.MAX_VALUE;
        };
        return limit - spent(budget);
    }

    /** The addresses that trials tried to reach, and the unchanged test does not. */
    public List<Address> contacts() {
        return List.copyOf(contacts);
    }

    /** Why connections and exits cannot be intercepted in this JVM, if that is so. */
    public Optional<String> whyUnguarded() {
        return launcher.isolation().whyUnguarded();
    }

    /** Ends the threads that trials have left running in these classes, now and after each trial. Gives their names. */
    public List<String> endLeftoverThreads(Predicate<String> classes) {
        List<Thread> leftovers = launcher.isolation().leftoverThreads(classes);
        if (!leftovers.isEmpty()) {
            leakingClasses = Optional.of(classes);
            launcher.isolation().end(leftovers);
        }
        return leftovers.stream().map(Thread::getName).toList();
    }

    /** If trials leave MBeans, the unchanged test runs last, so that the JVM ends as it would after that test alone. */
    @Override
    public void close() {
        try (launcher) {
            if (launcher.isolation().hasLeftMBeans() && !Thread.currentThread().isInterrupted()) {
                repeat(Trial.UNCHANGED);
            }
        }
    }

    public TrialResult run(String name, Trial trial, Budget budget, Goal goal) {
        Key key = new Key(trial.asSet(), goal);
        TrialResult known = results.get(key);
        if (known != null) {
            return known;
        }
        // The test's own configuration is no trial.
        if (!results.isEmpty()) {
            if (remaining(budget) <= 0) {
                return new TrialResult.OverBudget(trial);
            }
            spent.merge(budget, 1, Integer::sum);
        }
        TrialResult result = launch(name, trial, goal, options.isReferenceMode(), options.timeout());
        if (result instanceof TrialResult.Crashed crashed && distrustedCrashes.contains(signatureOf(crashed))) {
            result = launch(name, trial, goal, true, patientTimeout());
        }
        results.put(key, result);
        if (result instanceof Observation observed && goal.equals(Goal.START) && !trial.has(Change.MockAnswers.class)) {
            observer.saw(name, trial, observed.run());
        }
        return result;
    }

    private TrialResult launch(String name, Trial trial, Goal goal, boolean isReference, Duration timeout) {
        TrialLauncher.Launched launched = launcher.launch(name, trial, goal, isReference, timeout);

        leakingClasses.ifPresent(
                classes -> launcher.isolation().end(launcher.isolation().leftoverThreads(classes)));
        if (!(launched.result() instanceof TrialResult.Refused)) {
            contacts.addAll(launched.contacts());
        }
        showProgress();
        return launched.result();
    }

    private Duration patientTimeout() {
        return Collections.max(List.of(options.timeout(), SHORTEST_TIMEOUT_OF_A_CHECK));
    }

    private static List<Object> signatureOf(TrialResult.Crashed crashed) {
        Thrown root = crashed.failure().root();
        return List.of(
                root.type(),
                root.frames().stream()
                        .limit(1)
                        .map(frame -> frame.getClassName() + frame.getLineNumber())
                        .toList(),
                crashed.failure().failingBean());
    }

    private void showProgress() {
        long now = System.nanoTime();
        if (now - lastProgressLine > BETWEEN_PROGRESS_LINES.toNanos()) {
            lastProgressLine = now;
            Console.println("Audit in " + scenario.testClass().getSimpleName() + ": "
                    + Words.count(spent(Budget.CHANGES), "trial") + " so far, in "
                    + TimeUnit.NANOSECONDS.toSeconds(now - start) + " s.");
        }
    }
}
