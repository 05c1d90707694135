package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.isolation.Address;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;

/** How a user has set the audit up. Each {@code with} gives a copy. */
public final class Options {
    private final List<ClassPathEntry> optionalJars = new ArrayList<>();
    private final List<Acceptance> acceptances = new ArrayList<>();
    private final List<Address> allowedAddresses = new ArrayList<>();
    private final Map<String, String> standIns = new HashMap<>();
    private Set<Finding.Kind> kinds = Set.of(Finding.Kind.values());
    private int maxTrials = 500;
    private Duration timeout = Duration.ofSeconds(30);
    private Optional<Path> baseline = Optional.empty();
    private boolean isStrict;
    private boolean failsOnInconclusive;
    private boolean isOffline;
    private boolean isQuick;
    private boolean isReferenceMode;

    /** Faults that the user knows of. */
    public sealed interface Acceptance {
        String reason();

        /** All of a kind on a subject. */
        record OfSubject(Finding.Kind kind, String subject, String reason) implements Acceptance {}

        /** One fault. */
        record OfId(String id, String reason) implements Acceptance {}

        /** One fault, by a line of a baseline. */
        record OfLine(String id, String reason, String whenStale) implements Acceptance {}
    }

    public List<ClassPathEntry> optionalJars() {
        return optionalJars;
    }

    public List<Acceptance> acceptances() {
        return acceptances;
    }

    public boolean wants(Finding.Kind kind) {
        return kinds.contains(kind);
    }

    public int maxTrials() {
        return maxTrials;
    }

    public Duration timeout() {
        return timeout;
    }

    public Optional<Path> baseline() {
        return baseline;
    }

    public boolean isStrict() {
        return isStrict;
    }

    public boolean failsOnInconclusive() {
        return failsOnInconclusive;
    }

    public boolean isOffline() {
        return isOffline;
    }

    public List<Address> allowedAddresses() {
        return allowedAddresses;
    }

    /** By a type, the class to use in place of a mock. */
    public Map<String, String> standIns() {
        return standIns;
    }

    public boolean isQuick() {
        return isQuick;
    }

    /** Whether every trial runs without shortcuts. Only this library's own tests ask for that. */
    public boolean isReferenceMode() {
        return isReferenceMode;
    }

    /** Equal for options with which an audit has the same results, whatever its baseline. */
    public List<Object> identity() {
        return List.of(
                optionalJars,
                acceptances,
                allowedAddresses,
                standIns,
                kinds,
                maxTrials,
                timeout,
                isStrict,
                failsOnInconclusive,
                isOffline,
                isQuick);
    }

    public Options withOptionalJars(List<ClassPathEntry> more) {
        return edit(copy -> copy.optionalJars.addAll(more));
    }

    public Options withAcceptance(Acceptance more) {
        return edit(copy -> copy.acceptances.add(more));
    }

    public Options withKinds(Set<Finding.Kind> only) {
        return edit(copy -> copy.kinds = only);
    }

    public Options withMaxTrials(int limit) {
        return edit(copy -> copy.maxTrials = limit);
    }

    public Options withTimeout(Duration limit) {
        return edit(copy -> copy.timeout = limit);
    }

    public Options withBaseline(Path file) {
        return edit(copy -> copy.baseline = Optional.of(file));
    }

    public Options strict() {
        return edit(copy -> copy.isStrict = true);
    }

    public Options failingOnInconclusive() {
        return edit(copy -> copy.failsOnInconclusive = true);
    }

    public Options offline(List<Address> allowed) {
        return edit(copy -> {
            copy.isOffline = true;
            copy.allowedAddresses.addAll(allowed);
        });
    }

    public Options withStandIn(String type, String implementation) {
        return edit(copy -> copy.standIns.put(type, implementation));
    }

    public Options quick() {
        return edit(copy -> copy.isQuick = true);
    }

    public Options inReferenceMode() {
        return edit(copy -> copy.isReferenceMode = true);
    }

    private Options edit(Consumer<Options> change) {
        Options copy = new Options();
        copy.optionalJars.addAll(optionalJars);
        copy.acceptances.addAll(acceptances);
        copy.allowedAddresses.addAll(allowedAddresses);
        copy.standIns.putAll(standIns);
        copy.isOffline = isOffline;
        copy.isQuick = isQuick;
        copy.isReferenceMode = isReferenceMode;
        copy.kinds = kinds;
        copy.maxTrials = maxTrials;
        copy.timeout = timeout;
        copy.baseline = baseline;
        copy.isStrict = isStrict;
        copy.failsOnInconclusive = failsOnInconclusive;
        change.accept(copy);
        return copy;
    }
}
