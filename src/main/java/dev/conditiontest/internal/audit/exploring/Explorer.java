package dev.conditiontest.internal.audit.exploring;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialRunner;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Judge;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Results;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.twin.Mocks;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;

/** Tries each step that the checks offer. A trial that starts may read more, and so offer more. */
public final class Explorer {
    private final List<VaryingCheck> checks;
    private final Observations seen;
    private final TrialRunner runner;
    private final Results results;
    private final Crashes crashes;
    private final Set<Set<Change>> tried = new HashSet<>();
    private final Effects effects;
    private final Queue<Waiting> waiting;
    private final Set<Step> everOffered = new HashSet<>();
    private int offered;

    /** The earlier ones are those that the way to this step has offered already. */
    private record Waiting(VaryingCheck check, Step step, Observation from, Set<Step> earlier, int number) {}

    /**
     * Of the checks, the earlier go first: a switch or a web type may bring the real bean that a mock would stand in
     * for.
     */
    public Explorer(List<VaryingCheck> checks, Observations seen, TrialRunner runner, Judge judge, Results results) {
        this.checks = checks;
        this.seen = seen;
        this.runner = runner;
        this.results = results;
        this.crashes = new Crashes(seen, runner, judge, results);
        this.effects = new Effects(seen);
        this.waiting = new PriorityQueue<>(
                Comparator.comparing((Waiting next) -> next.step().isExtra())
                        .thenComparing(next -> checks.indexOf(next.check()))
                        .thenComparing(Waiting::number));
        offerFrom(seen.baseline(), Set.of());
        if (waiting.stream()
                .flatMap(next -> next.step().changes().stream())
                .anyMatch(change -> change instanceof Change.Bean bean && bean.isMock())) {
            Mocks.startEarly();
        }
    }

    public void explore(boolean withExtras) {
        while (!waiting.isEmpty() && (withExtras || !waiting.element().step().isExtra())) {
            Waiting next = waiting.remove();
            results.guard(next.check(), () -> take(next));
        }
        crashes.settle();
    }

    /**
     * Tries the steps that each start alone together, so that every two have been tried. Gives how many pairs did not
     * fit.
     */
    public int combine() {
        Pairs pairs = new Pairs(runner::feasible, check -> results.options().wants(check.kind()));
        for (Optional<Pairs.Row> row = pairs.next(effects);
                row.isPresent() && runner.hasRoom();
                row = pairs.next(effects)) {
            Pairs.Row next = row.get();
            pairs.settle(next.seed());
            results.guard(next.check(), () -> tryRow(next, pairs));
            explore(true);
        }
        return pairs.left();
    }

    private void tryRow(Pairs.Row row, Pairs pairs) {
        String name =
                row.trial().changes().stream().limit(2).map(Change::describe).collect(joining(", "))
                        + (row.trial().changes().size() > 2
                                ? " and " + (row.trial().changes().size() - 2) + " more"
                                : "");
        if (!tried.add(row.trial().asSet())) {
            return;
        }
        try {
            Observation result = runner.run(name, row.trial());
            Optional<Crash> crash = crashes.remember(result).map(crashes::reduce);
            if (crash.isPresent()) {
                pairs.failed(row, crash.get().trial());
                crashes.judge(row.check(), crash.get().trial().describe(), crash.get());
            } else {
                pairs.started(row);
                results.add(row.check(), name, Optional.of(row.trial()), Verdict.SOUND);
                followUp(row, result);
            }
        } catch (TrialRunner.NoRun none) {
            // What cannot be set up must not cost the row's other pairs their trial. A slow row is not run again.
            Trial least = none.getCause() == null ? row.trial() : Reduction.of(row.trial(), this::cannotBeSetUp);
            if (none.getCause() == null) {
                pairs.started(row);
            } else {
                pairs.failed(row, least);
            }
            if (!lacksABeansClass(least, none)) {
                results.add(
                        row.check(),
                        least.equals(row.trial()) ? name : least.describe(),
                        Optional.of(least),
                        new Verdict.Inconclusive(String.valueOf(none.getMessage())));
            }
        }
    }

    private boolean cannotBeSetUp(Trial trial) {
        return runner.hasRoom() && runner.feasible(trial).equals(Optional.of(trial)) && !runner.canSetUp(trial);
    }

    /** No application has a bean whose class needs a jar that it lacks. */
    private static boolean lacksABeansClass(Trial trial, TrialRunner.NoRun none) {
        return trial.has(Change.Bean.class)
                && trial.has(Change.Dependency.class)
                && Causes.chain(none).stream()
                        .anyMatch(cause ->
                                cause instanceof ClassNotFoundException || cause instanceof NoClassDefFoundError);
    }

    /**
     * What only several changes together put into effect is tried with just those, for the others may hide its crash.
     */
    private void followUp(Pairs.Row row, Observation result) {
        for (String fact : seen.factsOf(result).stream().sorted().toList()) {
            if (!seen.isKnown(fact) && runner.hasRoom()) {
                Map<Trial, Observation> showing = new HashMap<>(Map.of(row.trial(), result));
                Trial least = Reduction.of(row.trial(), fewer -> {
                    crashes.rerun(fewer)
                            .filter(again ->
                                    !again.started() || seen.factsOf(again).contains(fact))
                            .ifPresent(again -> showing.put(fewer, again));
                    return showing.containsKey(fewer);
                });
                Observation smallest = requireNonNull(showing.get(least));
                if (smallest.started()) {
                    tried.add(least.asSet());
                    seen.add(smallest).ifPresent(further -> offerFrom(further, new HashSet<>(everOffered)));
                } else {
                    Crash crash = Crash.of(smallest, seen);
                    crashes.judge(row.check(), least.describe(), crash);
                    seen.markKnown(seen.factsOf(smallest));
                    seen.markKnown(Set.of(fact));
                }
            }
        }
    }

    private void offerFrom(Observation from, Set<Step> earlier) {
        Set<Step> all = new HashSet<>(earlier);
        for (VaryingCheck check : checks) {
            boolean isWanted = results.options().wants(check.kind());
            // For a kind that the user has left out, a step is worth a trial only if it may uncover something for the
            // others.
            if (isWanted || check.kind() != Finding.Kind.MISSING_DEPENDENCY) {
                results.guard(
                        check,
                        () -> check.steps(from, seen).filter(all::add).forEachOrdered(step -> {
                            everOffered.add(step);
                            crashes.note(new Crashes.Offer(check, step));
                            if (isWanted
                                    || (!step.reader().isEmpty() && !from.run().isActive(step.reader()))) {
                                waiting.add(new Waiting(check, step, from, all, offered++));
                            }
                        }));
            }
        }
    }

    private void take(Waiting next) {
        Optional<Trial> trial =
                runner.feasible(next.from().trial().with(next.step().changes()));
        trial.ifPresent(changed -> effects.noteReader(changed, next.step().reader()));
        if (trial.isEmpty() || !tried.add(trial.get().asSet())) {
            return;
        }
        if (!runner.hasRoom()) {
            results.noteUntried(next.check());
            return;
        }
        String name = next.from().trial().nameOf(next.step().name());
        try {
            Observation result = runner.run(name, trial.get());
            Optional<Crash> crash = crashes.remember(result);
            Optional<Verdict> verdict = next.check().judge(next.step(), result, seen);
            if (crash.isPresent() && verdict.isEmpty()) {
                crashes.judge(next.check(), name, crash.get());
            } else {
                results.add(next.check(), name, trial, verdict.orElse(Verdict.SOUND));
            }
            if (crash.isEmpty() && next.check().leadsOn()) {
                effects.add(next.check(), next.from(), result);
                // Whatever one change uncovers is tried with it, even if another has uncovered the same.
                seen.add(result)
                        .or(() -> Optional.of(result)
                                .filter(unused -> next.from().trial().changes().isEmpty()))
                        .ifPresent(further -> offerFrom(further, next.earlier()));
            }
        } catch (TrialRunner.NoRun none) {
            results.add(next.check(), name, trial, new Verdict.Inconclusive(String.valueOf(none.getMessage())));
        }
    }
}
