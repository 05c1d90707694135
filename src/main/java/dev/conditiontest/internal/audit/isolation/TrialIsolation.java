package dev.conditiontest.internal.audit.isolation;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.launch.ChangedProperties;
import dev.conditiontest.internal.text.OutputCapture;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Predicate;
import org.springframework.util.ReflectionUtils;

/** Runs the trials of one audit, one at a time, each on a thread of its own, and puts back what each one changed. */
public final class TrialIsolation implements AutoCloseable {

    /** How long a trial gets to fail by itself once it was refused a connection, before it is interrupted. */
    private static final Duration TO_FAIL = Duration.ofMillis(300);

    /** How long an interrupted trial gets to close its context. */
    private static final Duration TO_CLOSE = Duration.ofSeconds(2);

    private final NetworkPolicy policy;
    private final ThreadGroup threads = new ThreadGroup("condition-test audit");
    private final Optional<String> whyUnguarded = TrialGuard.obstacle();
    private boolean hasLeftMBeans;

    /** Offline trials may contact the listed addresses. */
    public TrialIsolation(List<Address> listed) {
        this.policy = new NetworkPolicy(listed);
    }

    /** Why connections and exits cannot be intercepted in this JVM, if that is so. */
    public Optional<String> whyUnguarded() {
        return whyUnguarded;
    }

    public <T> Execution<T> run(String name, NetworkAccess access, Duration timeout, Callable<T> work) {
        Runnable resumeOpenContexts = ChangedProperties.setAsideOwn();
        TrialGuard guard = new TrialGuard(policy, access);
        JvmState state = JvmState.capture();
        LeftoverMBeans mbeans = LeftoverMBeans.beforeTrial();
        try (OutputCapture output = new OutputCapture()) {
            CompletableFuture<T> result = new CompletableFuture<>();
            Runnable guarded = () -> {
                output.takeThisThread();
                guard.guardThisThread();
                complete(result, work);
            };
            Thread thread = new Thread(threads, guarded, "condition-test audit: " + name);
            thread.setDaemon(true);
            thread.start();
            boolean isInTime = await(thread, result, guard, timeout);
            CompletableFuture<T> ended = isInTime ? result : new CompletableFuture<>();
            return new Execution<>(
                    valueOf(ended.exceptionally(error -> null)),
                    valueOf(ended.handle((value, error) -> error)),
                    valueOf(guard.refusal()),
                    valueOf(guard.exit()),
                    guard.unusualContacts(),
                    output.text());
        } finally {
            hasLeftMBeans |= mbeans.afterTrial();
            state.restore();
            resumeOpenContexts.run();
        }
    }

    /** Whether any trial has left an MBean registered. */
    public boolean hasLeftMBeans() {
        return hasLeftMBeans;
    }

    /** The threads that trials started and that still run a class of the given ones. */
    public List<Thread> leftoverThreads(Predicate<String> classes) {
        Thread[] alive = new Thread[2 * threads.activeCount() + 1];
        return Arrays.stream(alive, 0, threads.enumerate(alive))
                .filter(thread -> Arrays.stream(thread.getStackTrace())
                        .map(StackTraceElement::getClassName)
                        .anyMatch(classes))
                .toList();
    }

    /**
     * The last resort before an audit gives up. From Java 20 on, a thread that ignores its interrupt cannot be stopped.
     */
    public void end(List<Thread> leftovers) {
        leftovers.forEach(Thread::interrupt);
        for (Thread thread : leftovers) {
            join(thread, TO_FAIL);
            if (thread.isAlive() && Runtime.version().feature() < 20) {
                ReflectionUtils.invokeMethod(requireNonNull(ReflectionUtils.findMethod(Thread.class, "stop")), thread);
                join(thread, TO_FAIL);
            }
        }
    }

    @Override
    public void close() {
        policy.endAudit();
    }

    private static <T> void complete(CompletableFuture<T> result, Callable<T> work) {
        try {
            result.complete(work.call());
        } catch (Exception | Error thrown) {
            result.completeExceptionally(thrown);
        }
    }

    /** False if the trial timed out. What it does after that, such as failing of its interrupt, says nothing. */
    private static boolean await(Thread thread, CompletableFuture<?> result, TrialGuard guard, Duration timeout) {
        CompletableFuture<?> anyEnding = CompletableFuture.anyOf(result, guard.refusal(), guard.exit());
        try {
            anyEnding.exceptionally(error -> null).get(timeout.toMillis(), TimeUnit.MILLISECONDS);
            join(thread, TO_FAIL);
            return true;
        } catch (TimeoutException | ExecutionException slow) {
            return false;
        } catch (InterruptedException interrupted) {
            throw cancellation();
        } finally {
            guard.abandon(thread);
            thread.interrupt();
            join(thread, TO_CLOSE);
        }
    }

    private static void join(Thread thread, Duration limit) {
        try {
            thread.join(limit.toMillis());
        } catch (InterruptedException interrupted) {
            throw cancellation();
        }
    }

    private static CancellationException cancellation() {
        Thread.currentThread().interrupt();
        return new CancellationException("The audit was interrupted");
    }

    private static <T> Optional<T> valueOf(CompletableFuture<T> future) {
        return Optional.ofNullable(future.getNow(null));
    }
}
