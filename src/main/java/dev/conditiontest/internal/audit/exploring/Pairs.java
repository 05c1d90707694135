package dev.conditiontest.internal.audit.exploring;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.exploring.Effects.Effect;
import dev.conditiontest.internal.changes.Change;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Packs steps into few trials, so that every two of them meet in one. A meeting counts only if no third step there can
 * hide its crash, by switching either off or by changing what the two have in common.
 */
final class Pairs {
    private final Function<Trial, Optional<Trial>> feasible;
    private final Predicate<VaryingCheck> isWanted;
    private final Set<Pair> open = new LinkedHashSet<>();
    private final List<Set<Change>> crashing = new ArrayList<>();
    private final Map<Set<Change>, Effect> bySet = new HashMap<>();
    private List<Effect> steps = List.of();
    private int packed;

    /** Two steps, by their places in the order in which they were made. */
    record Pair(int first, int second) {}

    /** One trial, and the pairs that count in it. It was built around the seed. */
    record Row(VaryingCheck check, Trial trial, Pair seed, Set<Pair> pairs) {}

    Pairs(Function<Trial, Optional<Trial>> feasible, Predicate<VaryingCheck> isWanted) {
        this.feasible = feasible;
        this.isWanted = isWanted;
    }

    int left() {
        return open.size();
    }

    void settle(Pair pair) {
        open.remove(pair);
    }

    void started(Row row) {
        open.removeAll(row.pairs());
    }

    /**
     * No later trial has those changes. The row's other pairs are still open, its seed too if it was not what crashed.
     */
    void failed(Row row, Trial cause) {
        if (!crashing.contains(cause.asSet())) {
            open.add(row.seed());
        }
        crashing.add(cause.asSet());
        open.removeIf(pair -> joined(
                        steps.get(pair.first()).trial(),
                        steps.get(pair.second()).trial())
                .isEmpty());
    }

    /**
     * Those that concern each other come first. Those with one absent dependency follow each other, while its loader is
     * warm.
     */
    Optional<Row> next(Effects effects) {
        if (effects.count() > steps.size()) {
            int known = steps.size();
            steps = effects.all();
            steps.forEach(step -> bySet.put(step.trial().asSet(), step));
            List<Pair> all = new ArrayList<>(open);
            IntStream.range(known, steps.size())
                    .forEach(second -> IntStream.range(0, second)
                            .filter(first -> needsATrial(steps.get(first), steps.get(second)))
                            .forEach(first -> all.add(new Pair(first, second))));
            open.clear();
            all.stream()
                    .collect(groupingBy(
                            pair -> (zone(pair).isEmpty() ? "b" : "a")
                                    + absences(pair).size()
                                    + absences(pair),
                            TreeMap::new,
                            Collectors.toList()))
                    .values()
                    .forEach(open::addAll);
        }
        return open.stream().findFirst().map(seed -> new Packing(seed).fill());
    }

    /** Not if one step includes the other, or leaves nothing in effect that the other concerns. */
    private boolean needsATrial(Effect one, Effect other) {
        return (isWanted.test(one.check()) || isWanted.test(other.check()))
                && !isMootUnder(one, other)
                && !isMootUnder(other, one)
                && joined(one.trial(), other.trial())
                        .filter(both -> !bySet.containsKey(both.asSet())
                                && feasible.apply(both).equals(Optional.of(both)))
                        .isPresent();
    }

    private static boolean isMootUnder(Effect step, Effect other) {
        return !step.watchers().isEmpty() && other.hidden().containsAll(step.influenced());
    }

    /** Nothing if they set one input differently, or are known to crash together. */
    private Optional<Trial> joined(Trial one, Trial other) {
        Trial both = one.with(other.changes().stream()
                .filter(change -> !one.changes().contains(change))
                .toList());
        Set<Change> all = both.asSet();
        return Optional.of(both)
                .filter(unused ->
                        all.containsAll(one.changes()) && crashing.stream().noneMatch(all::containsAll));
    }

    private static boolean mayHide(Effect step, Set<String> zone) {
        return !step.isOneOfMany() && !Collections.disjoint(step.influenced(), zone);
    }

    /** Where a crash of the two would be. */
    private Set<String> zone(Pair pair) {
        return steps.get(pair.first()).watchers().stream()
                .filter(steps.get(pair.second()).watchers()::contains)
                .collect(toSet());
    }

    private List<String> absences(Pair pair) {
        return Stream.of(pair.first(), pair.second())
                .flatMap(index -> steps.get(index).trial().all(Change.Dependency.class))
                .map(Change::describe)
                .distinct()
                .sorted()
                .toList();
    }

    /** One row in the making. */
    private final class Packing {
        private final Pair seed;
        private final List<Integer> members = new ArrayList<>();
        private final Set<Set<Change>> ways = new HashSet<>();
        private final Set<Pair> counted = new HashSet<>();
        private final Set<String> guarded = new HashSet<>();
        private Trial trial = Trial.UNCHANGED;

        Packing(Pair seed) {
            this.seed = seed;
            add(seed.first());
            add(seed.second());
            count(seed);
        }

        Row fill() {
            // Each row starts elsewhere, so that no step is always the last to be offered a place.
            int offset = packed++ * 7;
            for (int turn = 0; turn < steps.size(); turn++) {
                int candidate = (turn + offset) % steps.size();
                List<Pair> gained = members.contains(candidate)
                        ? List.of()
                        : members.stream()
                                .filter(this::isInEffect)
                                .map(member -> new Pair(Math.min(member, candidate), Math.max(member, candidate)))
                                .filter(open::contains)
                                .toList();
                if (!gained.isEmpty() && fits(steps.get(candidate))) {
                    List<Pair> clear = gained.stream().filter(this::isClear).toList();
                    if (!clear.isEmpty()) {
                        add(candidate);
                        clear.forEach(this::count);
                    }
                }
            }
            Effect second = steps.get(seed.second());
            return new Row(
                    isWanted.test(second.check())
                            ? second.check()
                            : steps.get(seed.first()).check(),
                    trial,
                    seed,
                    counted);
        }

        /**
         * Each further set of absent dependencies takes a class loader, so only a row that is about those gets more.
         */
        private boolean fits(Effect candidate) {
            boolean keepsTheLoader = absences(seed).size() > 1
                    || candidate.trial().all(Change.Dependency.class).allMatch(trial.changes()::contains);
            // Most trials should lack any one of them, in case it does hide a crash.
            boolean hasRoom = !candidate.isOneOfMany()
                    || 3
                                    * members.stream()
                                            .map(steps::get)
                                            .filter(Effect::isOneOfMany)
                                            .count()
                            < steps.stream().filter(Effect::isOneOfMany).count();
            return keepsTheLoader
                    && hasRoom
                    && newSteps(candidate)
                            .allMatch(step -> !mayHide(step, guarded)
                                    && members.stream()
                                            .allMatch(member -> Collections.disjoint(
                                                    step.switchable(),
                                                    steps.get(member).needed())))
                    && others(candidate, candidate)
                            .allMatch(step -> Collections.disjoint(step.switchable(), candidate.needed()))
                    && joined(trial, candidate.trial())
                            .filter(both -> (!candidate.trial().has(Change.Web.class)
                                            && !candidate.trial().has(Change.Dependency.class))
                                    || feasible.apply(both).equals(Optional.of(both)))
                            .isPresent();
        }

        private boolean isInEffect(int member) {
            // Only the seed's steps were not chosen to leave each other alone.
            Effect step = steps.get(member);
            return members.indexOf(member) > 1
                    || others(step, step).allMatch(other -> Collections.disjoint(other.switchable(), step.needed()));
        }

        private boolean isClear(Pair pair) {
            Set<String> zone = zone(pair);
            return zone.isEmpty()
                    || others(steps.get(pair.first()), steps.get(pair.second()))
                            .noneMatch(other -> mayHide(other, zone));
        }

        private Stream<Effect> newSteps(Effect candidate) {
            return candidate.way().stream()
                    .filter(step -> !ways.contains(step))
                    .map(step -> requireNonNull(bySet.get(step)));
        }

        /** The row's steps that are on the way to neither. */
        private Stream<Effect> others(Effect one, Effect other) {
            return ways.stream()
                    .filter(step -> !one.way().contains(step) && !other.way().contains(step))
                    .map(step -> requireNonNull(bySet.get(step)));
        }

        private void add(int member) {
            members.add(member);
            ways.addAll(steps.get(member).way());
            trial = trial.with(steps.get(member).trial().changes().stream()
                    .filter(change -> !trial.changes().contains(change))
                    .toList());
        }

        private void count(Pair pair) {
            counted.add(pair);
            guarded.addAll(zone(pair));
        }
    }
}
