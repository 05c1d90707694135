package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.stage.Stage;
import dev.conditiontest.internal.text.Console;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Runs one trial on a thread of its own, within the time limit, and shows progress if the audit takes long. */
final class TrialRunner {

    private static final Duration QUIET = Duration.ofSeconds(10);

    private final Duration timeout;
    private final BiConsumer<String, Run> observer;
    private final long start = System.nanoTime();
    private long lastWord = start;
    private int count;

    TrialRunner(Duration timeout, BiConsumer<String, Run> observer) {
        this.timeout = timeout;
        this.observer = observer;
    }

    int count() {
        return count;
    }

    Stage.Inspection run(String name, Scenario scenario, Function<Stage, Stage.Inspection> how)
            throws TimeoutException, ExecutionException {
        count++;
        FutureTask<Stage.Inspection> task = new FutureTask<>(() -> {
            try (Stage stage = Stage.open(scenario, Stage.loaderFor(scenario), Optional.empty())) {
                return how.apply(stage);
            }
        });
        Thread thread = new Thread(task, "condition-test audit: " + name);
        thread.setDaemon(true);
        thread.start();
        try {
            Stage.Inspection inspection = task.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            thread.join();
            observer.accept(name, inspection.run());
            return inspection;
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new CancellationException("The audit was interrupted");
        } finally {
            task.cancel(true);
            showProgress(scenario);
        }
    }

    String timeOut() {
        return "it timed out after " + timeout.toMillis()
                + " ms. If a bean tries to connect somewhere, set the property that stops it; otherwise raise trialTimeout.";
    }

    private void showProgress(Scenario scenario) {
        long now = System.nanoTime();
        if (now - lastWord > QUIET.toNanos()) {
            lastWord = now;
            Console.println("Audit in " + scenario.testClass().getSimpleName() + ": " + Words.count(count, "trial")
                    + " so far, in " + TimeUnit.NANOSECONDS.toSeconds(now - start) + " s.");
        }
    }
}
