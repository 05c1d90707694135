package dev.conditiontest.internal.audit.isolation;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Watches the threads of one trial, and stops them from connecting where they must not, and from ending the JVM. */
final class TrialGuard {

    private static final InheritableThreadLocal<@Nullable TrialGuard> CURRENT = new InheritableThreadLocal<>();
    private static final Pattern NEEDS_NO_NAME_SERVER = Pattern.compile("(?i)|localhost|[\\d.]+|.*:.*");

    private final NetworkPolicy policy;
    private final NetworkAccess access;
    private final Set<Address> contacted = new CopyOnWriteArraySet<>();
    private final CompletableFuture<Address> refusal = new CompletableFuture<>();
    private final CompletableFuture<Integer> exit = new CompletableFuture<>();
    private volatile @Nullable Thread abandoned;

    /** Ends a thread of a trial. It is an error, so that code which retries after an exception does not catch it. */
    private static final class TrialEnded extends Error {

        private static final long serialVersionUID = 1;

        TrialEnded(String message) {
            super(message);
        }
    }

    /** The hooks are installed when the first audit needs them. */
    private static final class Hooks {
        static final Optional<String> OBSTACLE = JdkHooks.install(TrialGuard::intercept);
    }

    TrialGuard(NetworkPolicy policy, NetworkAccess access) {
        this.policy = policy;
        this.access = access;
    }

    /** Why nothing can be guarded in this JVM, if that is so. */
    static Optional<String> obstacle() {
        return Hooks.OBSTACLE;
    }

    /** From now on it guards this thread, and those that it starts. */
    void guardThisThread() {
        CURRENT.set(this);
    }

    /** That thread is no longer waited for, so its next attempt to connect ends it. */
    void abandon(Thread thread) {
        abandoned = thread;
    }

    /** What the unchanged test does not contact. */
    List<Address> unusualContacts() {
        return contacted.stream().filter(contact -> !policy.isUsual(contact)).toList();
    }

    /** Completes with the first address that is refused. */
    CompletableFuture<Address> refusal() {
        return refusal;
    }

    /** Completes with the status of the first attempt to end the JVM. */
    CompletableFuture<Integer> exit() {
        return exit;
    }

    private static void intercept(@Nullable Object target, @Nullable Object number) {
        TrialGuard guard = CURRENT.get();
        if (guard == null) {
            return;
        }
        if (target instanceof InetAddress address && number instanceof Integer port) {
            guard.check(Address.of(address, port), ConnectException::new);
        } else if (target instanceof InetSocketAddress socket && !socket.isUnresolved()) {
            guard.check(Address.of(socket.getAddress(), socket.getPort()), ConnectException::new);
        } else if (target instanceof String name
                && !NEEDS_NO_NAME_SERVER.matcher(name).matches()) {
            guard.check(Address.ofName(name), UnknownHostException::new);
        } else if (target == null && number instanceof Integer status) {
            guard.exit.complete(status);
            throw new TrialEnded("System.exit(" + status + ") ends only this trial of the audit");
        }
    }

    /** The code gets the exception that it would get if nothing were there. */
    private void check(Address contact, Function<String, IOException> exception) {
        contacted.add(contact);
        if (policy.permits(contact, access)) {
            return;
        }
        refusal.complete(contact);
        String message = contact + " is refused, because the audit is offline";
        if (Thread.currentThread().equals(abandoned)) {
            throw new TrialEnded(message);
        }
        throwUnchecked(exception.apply(message));
    }

    @SuppressWarnings("unchecked") // Each rewritten method declares the exception that it gets.
    private static <T extends Throwable> void throwUnchecked(Throwable exception) throws T {
        throw (T) exception;
    }
}
