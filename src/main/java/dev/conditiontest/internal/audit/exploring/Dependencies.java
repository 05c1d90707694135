package dev.conditiontest.internal.audit.exploring;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Tries absent dependencies with the starter's features on, and in a quick audit several of them in one trial. */
final class Dependencies {

    private final Observations seen;
    private final TrialEngine engine;
    private final Findings findings;
    private final boolean isQuick;
    private Optional<Observation> withTheFeaturesOn = Optional.empty();

    Dependencies(Observations seen, TrialEngine engine, Findings findings, boolean isQuick) {
        this.seen = seen;
        this.engine = engine;
        this.findings = findings;
        this.isQuick = isQuick;
    }

    /**
     * Each absent dependency takes a class loader, which is the slowest part of a trial. So a quick audit first removes
     * together those that no condition asks for. If the application starts, with all still active, none of them needs a
     * trial of its own.
     */
    List<Agenda.Item> needingATrialOfTheirOwn(List<Agenda.Item> items) {
        Observation home = items.get(0).from();
        withTheFeaturesOn = widen(home);
        if (!isQuick) {
            return items;
        }
        List<Agenda.Item> left = new ArrayList<>(items);
        List<Agenda.Item> unguarded = items.stream()
                .filter(item -> item.from().equals(home) && isUnguarded(item))
                .toList();
        left.removeAll(clearedOf(unguarded));
        return left;
    }

    /** A feature that is off by default may be the only one that needs the dependency. */
    void tryWithTheFeaturesOn(Agenda.Item item) {
        boolean startsWithoutIt = engine.feasible(item.trial())
                .flatMap(engine::known)
                .filter(TrialResult.Started.class::isInstance)
                .isPresent();
        if (!startsWithoutIt || withTheFeaturesOn.isEmpty()) {
            return;
        }
        String name = item.step().name() + ", with the features on";
        engine.feasible(withoutImpossibleChanges(
                        withTheFeaturesOn.get().trial().with(item.step().changes())))
                .ifPresent(trial -> findings.judgeRow(
                        item.check(), name, engine.run(name, trial, TrialEngine.Budget.SUPPLEMENTARY)));
    }

    /** Halves the set until its parts are harmless, or single. */
    private List<Agenda.Item> clearedOf(List<Agenda.Item> items) {
        if (items.size() < 2) {
            return List.of();
        }
        List<Change> absent =
                items.stream().flatMap(item -> item.step().changes().stream()).toList();
        String name = "without " + items.size() + " optional dependencies";
        boolean isHarmless = changesNothing(name, items.get(0).from(), absent)
                && withTheFeaturesOn
                        .map(widest -> changesNothing(name, widest, absent))
                        .orElse(true);
        if (isHarmless) {
            return items;
        }
        int half = items.size() / 2;
        return Stream.concat(
                        clearedOf(items.subList(0, half)).stream(),
                        clearedOf(items.subList(half, items.size())).stream())
                .toList();
    }

    private boolean changesNothing(String name, Observation from, List<Change> absent) {
        Trial trial = from.trial().with(absent);
        return engine.isFeasibleAsItIs(trial)
                && engine.run(name, trial, TrialEngine.Budget.CHANGES) instanceof TrialResult.Started started
                && seen.activeIn(started).equals(seen.activeIn(from));
    }

    private boolean isUnguarded(Agenda.Item item) {
        if (item.step().changes().size() > 1) {
            return false;
        }
        Scenario changed = Change.applyAll(item.step().changes(), seen.code().scenario());
        return seen.conditions((subject, condition) -> condition.is(TypedCondition.OnClass.class)).stream()
                .flatMap(one -> one.condition().as(TypedCondition.OnClass.class).orElseThrow().names().stream())
                .noneMatch(name -> changed.classPath().removes(name, changed.testClass()));
    }

    /** One application with every change that only activates more. Nothing if there is no such change. */
    private Optional<Observation> widen(Observation home) {
        List<Trial> additions = seen.uncovering().stream()
                .filter(where -> !where.trial().removesClasses()
                        && !home.trial().asSet().containsAll(where.trial().changes()))
                .filter(where -> seen.activeIn(where).containsAll(seen.activeIn(home)))
                .map(Observation::trial)
                .toList();
        Observation widest = addAsManyAsStart(home, additions);
        return widest.trial().equals(home.trial()) ? Optional.empty() : Optional.of(widest);
    }

    /** A crash here is one of a pair, and is left to the pairs. */
    private Observation addAsManyAsStart(Observation from, List<Trial> additions) {
        Trial all = from.trial();
        for (Trial addition : additions) {
            all = all.joinedWith(addition).orElse(all);
        }
        if (engine.run("with the features on", all, TrialEngine.Budget.SUPPLEMENTARY)
                instanceof TrialResult.Started started) {
            return started;
        }
        if (additions.size() < 2) {
            return from;
        }
        int half = additions.size() / 2;
        return addAsManyAsStart(
                addAsManyAsStart(from, additions.subList(0, half)), additions.subList(half, additions.size()));
    }

    /** Such as a bean whose class has gone with the dependency. */
    private Trial withoutImpossibleChanges(Trial trial) {
        Trial absences = new Trial(trial.absences());
        return new Trial(trial.changes().stream()
                .filter(change -> engine.feasible(absences.with(change)).isPresent())
                .toList());
    }
}
