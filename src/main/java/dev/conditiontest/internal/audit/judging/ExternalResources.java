package dev.conditiontest.internal.audit.judging;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.isolation.Address;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.drivers.DummyValues;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.Thrown;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Recognises a crash for want of a server, a file or a real value, which the machine or the audit could not give. */
final class ExternalResources {

    private static final String[] UNREACHABLE = {
        "java.net.SocketException",
        "java.net.UnknownHostException",
        "java.net.SocketTimeoutException",
        "java.net.http.HttpTimeoutException",
        "java.nio.channels.UnresolvedAddressException",
        "java.io.FileNotFoundException",
        "java.nio.file.FileSystemException",
        "javax.naming.NamingException",
        "java.sql.SQLTransientConnectionException",
        "java.sql.SQLNonTransientConnectionException"
    };

    private ExternalResources() {}

    static Optional<String> unreachable(Crash crash, Observations seen) {
        StartupFailure failure = crash.failure();
        // A resource that went with a jar was never external.
        boolean wentWithAJar = crash.trial().removesClasses() && seen.wasActive(crash.culprit());
        boolean couldNotReach = failure.thrown().stream()
                .anyMatch(one -> one.is(UNREACHABLE) && !(wentWithAJar && one.is("java.io.FileNotFoundException")));
        List<Address> contacts = crash.result().contacts();
        boolean gaveUp = !contacts.isEmpty() && crash.result().isThrownByCode() && !isAProgrammingError(failure.root());
        if (failure.missingClass().isPresent() || !(couldNotReach || gaveUp)) {
            return Optional.empty();
        }
        String what = contacts.isEmpty()
                ? "an external resource, such as a server or a file"
                : contacts.get(contacts.size() - 1).toString();
        return Optional.of("it could not reach " + what + ". Provide that" + Endings.orPin(crash.trial()) + ".");
    }

    /** A value that the audit made up names nothing that exists. */
    static Optional<String> madeUpValue(Crash crash, CodeUnderTest code) {
        Thrown root = crash.failure().root();
        for (Change.Property change : crash.trial().all(Change.Property.class)) {
            String text = change.choice() == Change.Property.Choice.MADE_UP_PATH ? "made-up" : change.value();
            boolean isQuoted = !text.matches("\\d+")
                    && crash.failure().thrown().stream()
                            .anyMatch(one -> one.message().contains(text));
            boolean isRefused = crash.result().isThrownByCode()
                    && code.analysis().usages().of(change.key()).isRead()
                    && (root.is("java.lang.IllegalArgumentException")
                            || !root.type().startsWith("java.lang."));
            if (change.isMadeUp() && crash.failure().missingClass().isEmpty() && (isQuoted || isRefused)) {
                return Optional.of(needsARealValue(change));
            }
        }
        return Optional.empty();
    }

    /** The failing bean took a dummy value, and failed as code does on a value that it cannot parse. */
    static Optional<String> dummyValue(Crash crash) {
        Thrown root = crash.failure().root();
        boolean mayBeUnusable = root.is("java.lang.IllegalArgumentException")
                || !root.type().startsWith("java.lang.")
                || DummyValues.isQuotedIn(root.message());
        if (!crash.result().isThrownByCode() || !mayBeUnusable) {
            return Optional.empty();
        }
        Set<String> takers = new HashSet<>();
        crash.failure().failingBean().ifPresent(bean -> {
            takers.add(bean);
            takers.addAll(crash.result().activity().dependencies().getOrDefault(bean, Set.of()));
        });
        List<String> dummies = crash.result().environment().dummies();
        String taken = crash.result().activity().keys().stream()
                .filter(read -> dummies.contains(read.key())
                        && takers.contains(read.asker().bean()))
                .map(Activity.KeyRead::key)
                .distinct()
                .collect(joining(" and "));
        return taken.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "the audit has only a dummy value for " + taken + ". Give the test a @WithProperty for it.");
    }

    static String needsARealValue(Change.Property change) {
        return "the audit has no real value for " + change.key() + ". Give the test a @WithProperty for it.";
    }

    private static boolean isAProgrammingError(Thrown root) {
        return root.type().matches("java\\.(lang|util)\\.\\w+")
                && !root.is("java.lang.IllegalStateException")
                && !root.type().equals("java.lang.RuntimeException");
    }
}
