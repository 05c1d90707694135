package dev.conditiontest.internal.audit.results;

import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Judge;
import dev.conditiontest.internal.audit.judging.Judgement;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.drivers.ProfileDriver;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * What each profile of an application gets, and whether it starts.
 *
 * @param components the classes and bean methods that have conditions, by their ids
 */
public record ProfileTable(List<String> components, List<Column> columns) {
    /** That of a starter. */
    public static final ProfileTable NONE = new ProfileTable(List.of(), List.of());

    /** How the start of a profile ends. */
    public enum Start {
        STARTS,
        FAILS,
        INCONCLUSIVE
    }

    /**
     * One profile, or the test's own configuration.
     *
     * @param isActive by component, for those that the start got far enough to decide on
     * @param needs the placeholders that its files leave to the deployment
     */
    public record Column(String name, Start start, Map<String, Boolean> isActive, List<String> needs) {}

    /** From the trials that have changed nothing but one profile. */
    public static ProfileTable of(Observations seen, TrialEngine engine, Judge judge) {
        Map<String, TrialResult> byProfile = new TreeMap<>();
        for (TrialResult result : engine.known()) {
            List<Change> changes = result.trial().changes();
            if (changes.size() == 1 && changes.get(0) instanceof Change.Profile profile) {
                byProfile.put(profile.name(), result);
            }
        }
        List<String> own = seen.baseline().environment().profiles();
        List<Column> columns = new ArrayList<>();
        columns.add(
                column(own.isEmpty() ? ProfileDriver.DEFAULT : String.join(", ", own), seen.baseline(), seen, judge));
        byProfile.forEach((name, result) -> columns.add(column(name, result, seen, judge)));
        Set<String> components = new TreeSet<>();
        columns.forEach(column -> components.addAll(column.isActive().keySet()));
        return new ProfileTable(List.copyOf(components), columns);
    }

    /** A sentence for each profile that needs something from its environment. */
    List<String> remarks() {
        return columns.stream()
                .filter(column -> !column.needs().isEmpty())
                .map(column -> "The profile " + column.name() + " needs " + String.join(", ", column.needs())
                        + " from its environment. The audit used dummy values.")
                .toList();
    }

    private static Column column(String name, TrialResult result, Observations seen, Judge judge) {
        Judgement judgement = judge.judge(result);
        Optional<Recording> recording = judgement.result().recordingIfAny();
        Map<String, Boolean> isActive = new HashMap<>();
        for (SubjectNode subject :
                recording.map(found -> seen.code().subjectsOf(found.run())).orElse(List.of())) {
            boolean isDecided = subject.isActive()
                    || subject.outcome() == Outcome.DID_NOT_MATCH
                    || judgement.result() instanceof TrialResult.Started;
            if (!subject.conditions().isEmpty() && isDecided) {
                isActive.merge(subject.id(), subject.isActive(), Boolean::logicalOr);
            }
        }
        return new Column(
                name,
                startOf(judgement),
                isActive,
                recording.map(found -> found.environment().dummies()).orElse(List.of()));
    }

    private static Start startOf(Judgement judgement) {
        if (judgement.result() instanceof TrialResult.Started) {
            return Start.STARTS;
        }
        return judgement.fault().isPresent() ? Start.FAILS : Start.INCONCLUSIVE;
    }
}
