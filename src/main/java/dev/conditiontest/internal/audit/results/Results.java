package dev.conditiontest.internal.audit.results;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SpoiledJvmException;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;

/**
 * Collects the verdicts while an audit runs. It keeps no context's recording, and nothing changes it once the audit is
 * over.
 */
public final class Results {

    private final Options options;
    private final Map<String, Finding.Kind> checks = new LinkedHashMap<>();
    private final List<Entry> entries = new ArrayList<>();
    private final Map<Cause, List<Reported>> byCause = new LinkedHashMap<>();
    private final Notes notes;
    private final Map<String, String> failures = new LinkedHashMap<>();

    private final Set<String> untried = new LinkedHashSet<>();
    private final Map<String, Replay> replays = new HashMap<>();
    private int untriedEssentials;
    private int untriedPairs;
    private ProfileTable profiles = ProfileTable.NONE;
    private Reach reach = new Reach(false, new AuditResult.Extent(0, 0, 0, 0), List.of(), false, "");

    /** One verdict of one check. */
    record Entry(
            Check check,
            String name,
            boolean hasChanges,
            List<Reported> faults,
            Optional<Verdict.Inconclusive> doubt,
            String log) {}

    /** What the audit as a whole has reached. */
    record Reach(
            boolean hasStarted,
            AuditResult.Extent extent,
            List<NeverActive> neverActive,
            boolean reachedNothing,
            String baselineLog) {}

    /**
     * What came of the changes in an accepted id that no fault has.
     *
     * @param cause of the crash, if they still cause one
     * @param isFixed whether they are now known to cause no crash of that subject
     */
    public record Replay(Optional<Cause> cause, boolean isFixed) {}

    public Results(Options options, List<Check> checks, Notes notes) {
        this.notes = notes;
        this.options = options;
        checks.forEach(check -> this.checks.put(check.name(), check.kind()));
    }

    public Options options() {
        return options;
    }

    public Notes notes() {
        return notes;
    }

    /** The trial is empty for a verdict on what the code declares. */
    public void add(Check check, String name, Optional<TrialResult> trial, Verdict verdict) {
        if (!options.wants(check.kind())) {
            return;
        }
        String shownName = Reported.masked(name, trial.map(TrialResult::trial));
        List<Reported> faults = new ArrayList<>();
        for (Fault fault : verdict instanceof Verdict.Faulty faulty ? faulty.faults() : List.<Fault>of()) {
            Reported reported = Reported.of(check, shownName, trial, fault);
            faults.add(reported);
            byCause.computeIfAbsent(fault.cause(), key -> new ArrayList<>()).add(reported);
        }
        entries.add(new Entry(
                check,
                shownName,
                trial.filter(result -> !result.trial().changes().isEmpty()).isPresent(),
                faults,
                verdict instanceof Verdict.Inconclusive doubt ? Optional.of(doubt) : Optional.empty(),
                trial.map(TrialResult::log).orElse("")));
    }

    /** Runs a part of a check. If that throws, the audit fails, but goes on. */
    public void guard(Check check, Runnable part) {
        try {
            part.run();
        } catch (InvalidTestException | CancellationException | SpoiledJvmException fatal) {
            throw fatal;
        } catch (RuntimeException | Error thrown) {
            Throwable root = Causes.root(thrown);
            String frames = Arrays.stream(root.getStackTrace())
                    .limit(5)
                    .map(frame -> "\n    at " + frame)
                    .collect(joining());
            fail(
                    "the check " + check.name() + " finishes",
                    "The check " + check.name() + " could not finish, so the audit may have missed faults: "
                            + Causes.describe(root) + frames);
        }
    }

    /** Something is wrong with the audit itself. The name is that of the test which reports it. */
    public void fail(String name, String problem) {
        failures.putIfAbsent(name, Secrets.maskPatterns(problem));
    }

    /** An essential trial that does not fit fails the audit. Any other only makes it incomplete. */
    public void noteUntried(Check check, String name, boolean isEssential) {
        if (options.wants(check.kind()) && untried.add(Secrets.maskPatterns(name))) {
            untriedEssentials +=
                    isEssential && (check.severity() == Check.Severity.FINDING || options.isStrict()) ? 1 : 0;
        }
    }

    public void noteUntriedPairs(int pairs) {
        untriedPairs = pairs;
    }

    public void noteProfiles(ProfileTable table) {
        profiles = table;
        table.remarks().forEach(notes::remark);
    }

    ProfileTable profiles() {
        return profiles;
    }

    public void noteReplay(String id, Replay replay) {
        replays.put(id, replay);
    }

    public boolean hasFaultWithId(String id) {
        return byCause.values().stream().flatMap(List::stream).anyMatch(fault -> fault.hasId(id));
    }

    /** For an audit whose baseline started. */
    public void finish(Observations seen, TrialEngine engine) {
        AuditResult.Extent extent = new AuditResult.Extent(
                Collections.frequency(seen.conditionsReached(), true),
                seen.conditionsReached().size(),
                engine.spent(TrialEngine.Budget.CHANGES),
                engine.spent(TrialEngine.Budget.SUPPLEMENTARY));
        boolean reachedNothing = seen.code().roots().stream().noneMatch(seen::wasActive);
        reach = new Reach(
                true,
                extent,
                NeverActive.in(seen),
                reachedNothing,
                seen.baseline().log());
    }

    /** For an audit whose baseline did not. */
    public void finish(TrialResult baseline) {
        reach = new Reach(false, reach.extent(), List.of(), false, baseline.log());
    }

    Reach reach() {
        return reach;
    }

    Map<String, Finding.Kind> checks() {
        return checks;
    }

    List<Entry> entries() {
        return entries;
    }

    /**
     * The faults of each cause, with the one that stands for them first. The causes are in the order of their checks.
     */
    List<List<Reported>> causes() {
        List<String> order = List.copyOf(checks.keySet());
        return byCause.values().stream()
                .map(same -> same.stream().sorted(Reported.PRECEDENCE).toList())
                .sorted(Comparator.comparing(
                        same -> order.indexOf(same.get(0).check().name())))
                .toList();
    }

    /** What kept the audit from finishing, by the name of the test that reports it. */
    public Map<String, String> failures() {
        return failures;
    }

    List<String> untried() {
        return List.copyOf(untried);
    }

    int untriedEssentials() {
        return untriedEssentials;
    }

    int untriedPairs() {
        return untriedPairs;
    }

    Optional<Replay> replayOf(String id) {
        return Optional.ofNullable(replays.get(id));
    }
}
