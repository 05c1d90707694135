package dev.conditiontest.internal.audit.engine;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.PropertyBlock;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Console;
import dev.conditiontest.internal.text.OutputCapture;
import dev.conditiontest.internal.twin.TwinLoaders;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs trials within the audit's limits, each on a thread of its own, and shows progress if the audit takes long. */
public final class TrialRunner {
    private static final Duration QUIET = Duration.ofSeconds(10);

    private final Doubts doubts;
    private final Scenario scenario;
    private final Options options;
    private final FreshCode fresh;
    private final TrialObserver observer;
    private final Traces traces;
    private final Archive archive = new Archive();
    private final long start = System.nanoTime();
    private long lastWord = start;
    private int count;
    private List<Setting> fromFiles = List.of();

    /** A trial that gave no run. The message says why, and what would settle it. */
    public static final class NoRun extends Exception {
        private static final long serialVersionUID = 1;

        NoRun(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }

    public TrialRunner(CodeUnderTest code, Options options, FreshCode fresh, Traces traces, TrialObserver observer) {
        this.traces = traces;
        this.doubts = new Doubts(code, fresh);
        this.scenario = code.scenario();
        this.options = options;
        this.fresh = fresh;
        this.observer = observer;
    }

    /** The test's own situation is no trial. */
    public int trials() {
        return Math.max(0, count - 1);
    }

    public boolean hasRoom() {
        return trials() < options.maxTrials();
    }

    public Observation run(String name, Trial trial) throws NoRun {
        return run(name, trial, ContextLauncher::inspect);
    }

    public Observation run(String name, Trial trial, Function<ContextLauncher, ContextLauncher.Inspection> how)
            throws NoRun {
        count++;
        Scenario changed = trial.applyTo(keepingFiles(trial));
        ContextLauncher.Inspection inspection;
        try (OutputCapture log = new OutputCapture()) {
            try {
                inspection = archive.keep(start(name, changed, how, log), changed);
            } catch (NoRun none) {
                traces.add(trial, Optional.empty(), log.text());
                throw none;
            }
            traces.add(trial, Optional.of(inspection.run()), log.text());
        }
        if (trial.changes().isEmpty() && count == 1) {
            fromFiles = inspection.environment().fromFiles();
        }
        observer.saw(name, trial, inspection.run());
        return new Observation(trial, inspection, List.of());
    }

    /**
     * As a non-web application, if the trial takes away what the test's web type needs. Nothing if it needs that
     * itself.
     */
    public Optional<Trial> feasible(Trial trial) {
        Scenario changed = trial.has(Change.Dependency.class) ? trial.applyTo(scenario) : scenario;
        boolean lacksWeb = changed.platform()
                .webType()
                .flatMap(type -> type.missingClass(changed.testClass(), changed.classPath()))
                .isPresent();
        return !lacksWeb
                ? Optional.of(trial)
                : trial.has(Change.Web.class)
                        ? Optional.empty()
                        : Optional.of(new Trial(List.of(new Change.Web(WebType.NONE))).with(trial.changes()));
    }

    /** It takes a trial to tell. */
    public boolean canSetUp(Trial trial) {
        try {
            run("a control " + trial.describe(), trial);
            return true;
        } catch (NoRun none) {
            return none.getCause() == null;
        }
    }

    private ContextLauncher.Inspection start(
            String name, Scenario changed, Function<ContextLauncher, ContextLauncher.Inspection> how, OutputCapture log)
            throws NoRun {
        ContextLauncher.Inspection inspection = onOwnThread(
                name,
                log,
                () -> inspect(
                        changed, ContextLauncher.loaderFor(changed), new ContextLauncher.TrialSetUp(fresh, true), how));
        if (doubts.mayBeLeftOver(inspection)) {
            return onOwnThread(
                    name,
                    log,
                    () -> inspect(
                            changed,
                            TwinLoaders.create(changed.testClass(), changed.classPath()),
                            new ContextLauncher.TrialSetUp(FreshCode.NONE, false),
                            how));
        }
        return doubts.mayComeOfASubclass(inspection, changed)
                ? onOwnThread(
                        name,
                        log,
                        () -> inspect(
                                changed,
                                ContextLauncher.loaderFor(changed),
                                new ContextLauncher.TrialSetUp(fresh, false),
                                how))
                : inspection;
    }

    /** Another profile or platform reads other files, and would lose or override what the test's have set. */
    private Scenario keepingFiles(Trial trial) {
        return trial.has(Change.Profile.class) || trial.has(Change.Platform.class)
                ? scenario.withFarthestProperties(PropertyBlock.of(fromFiles, "the test's files"))
                : scenario;
    }

    private static ContextLauncher.Inspection inspect(
            Scenario changed,
            ClassLoader loader,
            ContextLauncher.TrialSetUp setUp,
            Function<ContextLauncher, ContextLauncher.Inspection> how) {
        try (ContextLauncher launcher = ContextLauncher.openTrial(changed, loader, setUp)) {
            return how.apply(launcher);
        }
    }

    private ContextLauncher.Inspection onOwnThread(
            String name, OutputCapture log, Callable<ContextLauncher.Inspection> work) throws NoRun {
        FutureTask<ContextLauncher.Inspection> task = new FutureTask<>(() -> {
            log.takeThisThread();
            return work.call();
        });
        Thread thread = new Thread(task, "condition-test audit: " + name);
        thread.setDaemon(true);
        thread.start();
        try {
            ContextLauncher.Inspection inspection = task.get(options.timeout().toMillis(), TimeUnit.MILLISECONDS);
            thread.join();
            return inspection;
        } catch (TimeoutException slow) {
            throw new NoRun(
                    "it timed out after " + options.timeout().toMillis()
                            + " ms. If a bean tries to connect somewhere, set the"
                            + " property that stops it; otherwise raise trialTimeout.",
                    null);
        } catch (ExecutionException failure) {
            Throwable thrown = requireNonNull(failure.getCause());
            throw new NoRun(
                    "the situation cannot be set up. "
                            + (thrown instanceof InvalidTestException
                                    ? thrown.getMessage()
                                    : Causes.describe(Causes.root(thrown))),
                    thrown);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The audit was interrupted");
        } finally {
            task.cancel(true);
            showProgress();
        }
    }

    private void showProgress() {
        long now = System.nanoTime();
        if (now - lastWord > QUIET.toNanos()) {
            lastWord = now;
            Console.println("Audit in " + scenario.testClass().getSimpleName() + ": " + Words.count(trials(), "trial")
                    + " so far, in " + TimeUnit.NANOSECONDS.toSeconds(now - start) + " s.");
        }
    }
}
