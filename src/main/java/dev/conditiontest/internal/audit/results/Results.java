package dev.conditiontest.internal.audit.results;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.engine.Traces;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/** The verdicts of an audit, with the faults of one cause taken together. */
public final class Results {
    private final Options options;
    private final List<Check> checks;
    private final List<Tried> tried = new ArrayList<>();
    private final Map<Cause, List<Reported>> byCause = new LinkedHashMap<>();
    private final Set<String> remarks = new LinkedHashSet<>();
    private final Map<String, String> failures = new LinkedHashMap<>();
    private final Traces traces = new Traces();
    private int untried;
    private int untriedExtras;
    private int untriedPairs;
    private boolean hasBegunExtras;

    /** One of the audit's tests. */
    public record Tried(
            Check check,
            String name,
            Optional<Trial> trial,
            List<Reported> faults,
            Optional<Verdict.Inconclusive> doubt) {}

    public Results(Options options, List<Check> checks) {
        this.options = options;
        this.checks = checks;
    }

    public Traces traces() {
        return traces;
    }

    public Options options() {
        return options;
    }

    public void add(Check check, String name, Optional<Trial> trial, Verdict verdict) {
        if (options.wants(check.kind())) {
            String shown = Secrets.maskPatterns(name);
            List<Reported> faults = verdict instanceof Verdict.Faulty faulty
                    ? faulty.faults().stream()
                            .map(fault -> new Reported(check, shown, trial, trial.flatMap(traces::of), fault))
                            .toList()
                    : List.of();
            faults.forEach(one -> byCause.computeIfAbsent(one.fault().cause(), key -> new ArrayList<>())
                    .add(one));
            tried.add(new Tried(
                    check,
                    shown,
                    trial,
                    faults,
                    verdict instanceof Verdict.Inconclusive doubt ? Optional.of(doubt) : Optional.empty()));
        }
    }

    /** Runs a part of a check. If that throws, the audit fails, but goes on. */
    public void guard(Check check, Runnable part) {
        try {
            part.run();
        } catch (InvalidTestException | CancellationException fatal) {
            throw fatal;
        } catch (RuntimeException | Error thrown) {
            Throwable root = Causes.root(thrown);
            failures.putIfAbsent(
                    "the check " + check.name() + " finishes",
                    Secrets.maskPatterns("The check " + check.name()
                            + " could not finish, so the audit may have missed faults: " + Causes.describe(root)
                            + Arrays.stream(root.getStackTrace())
                                    .limit(5)
                                    .map(frame -> "\n    at " + frame)
                                    .collect(joining())));
        }
    }

    /** Something that the summary should say. */
    public void remark(String text) {
        remarks.add(text);
    }

    /**
     * From here on, a trial that does not fit is counted, and fails only an audit that fails on what is inconclusive.
     */
    public void beginExtras() {
        hasBegunExtras = true;
    }

    public void noteUntried(Check check) {
        boolean isNeeded = !hasBegunExtras
                && options.wants(check.kind())
                && (check.severity() == Check.Severity.FINDING || options.isStrict());
        untried += isNeeded ? 1 : 0;
        untriedExtras += isNeeded ? 0 : 1;
    }

    public void noteUntriedPairs(int pairs) {
        untriedPairs = pairs;
    }

    int untriedPairs() {
        return untriedPairs;
    }

    /** Whether the limit on trials has left out anything that does not fail the audit by itself. */
    public boolean leftOutExtras() {
        return untriedExtras + untriedPairs > 0;
    }

    public List<Tried> tried() {
        return tried;
    }

    public Set<String> remarks() {
        return remarks;
    }

    /** The checks that could not finish, by the name of the test that reports it. */
    Map<String, String> failures() {
        return failures;
    }

    int untried() {
        return untried;
    }

    int untriedExtras() {
        return untriedExtras;
    }

    /** One for each cause. */
    public List<Reported> faults() {
        return byCause.values().stream()
                .map(same -> Collections.min(same, Reported.PRECEDENCE))
                .toList();
    }

    /** The one that stands for its cause first. */
    public List<Reported> sameAs(Reported one) {
        return requireNonNull(byCause.get(one.fault().cause())).stream()
                .sorted(Reported.PRECEDENCE)
                .toList();
    }

    public boolean counts(Reported one) {
        return !one.isAdvice() || options.isStrict();
    }

    /** The first for each cause. */
    public List<Tried> inconclusive() {
        Set<Object> told = new HashSet<>();
        return tried.stream()
                .filter(one ->
                        one.doubt().filter(doubt -> told.add(doubt.cause())).isPresent())
                .toList();
    }

    /** The check that an id begins with. */
    Optional<Check> checkOf(String id) {
        return checks.stream()
                .filter(check -> (id + " ").startsWith(check.name() + " "))
                .findFirst();
    }
}
