package dev.conditiontest.internal.audit.exploring;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.changes.Change;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the trials in which every two changes meet. With few changes, each pair gets a trial of its own. With more,
 * every pair first meets once in a trial with as many others as fit. Since a third change can hide a crash, they then
 * meet again and again in random company, where each change is in a third of the trials.
 */
final class Pairs {

    private static final int MOST_PAIRS_TRIED_ALONE = 60;
    private static final int REPETITIONS = 200;
    private static final int REPETITIONS_FOR_EXCLUSIVE_CHANGES = 40;
    /** Spring's {@code @Enable…} features inspect every method of every bean, which can double a trial's time. */
    private static final int REPETITIONS_WITH_FEATURES = 40;

    private static final int MOST_REPETITIONS_FOR_A_MAIN_SWITCH = 6;
    private static final int MOST_PAIRS_OF_EXCLUSIVE_CHANGES = 10;
    private static final int VALUES_THAT_MEET_EVERY_ABSENCE = 3;
    private static final int ROOM_KEPT_FOR_EACH_GROUP = 5;
    private static final double SHARE_OF_TRIALS = 1.0 / 3;
    private static final int ROWS_TO_CHOOSE_FROM = 12;

    private final Predicate<Trial> isFeasible;
    private final Predicate<VaryingCheck> isWanted;
    private final List<Candidate> candidates = new ArrayList<>();
    private final Set<Pair> open = new LinkedHashSet<>();
    private final Map<Pair, Integer> meetings = new HashMap<>();
    private final List<Set<Change>> forbidden = new ArrayList<>();
    private final Map<Optional<Integer>, Integer> repetitionsDone = new HashMap<>();
    private final Random random = new Random(1);
    private int paired;
    private int triedAlone;
    private boolean sharesTrials;

    /**
     * A change that starts, with those that it takes to reach it.
     *
     * @param switchesMuchOff as a main switch does
     * @param isSupplementary whether it does not count towards the limit on trials
     * @param rank how many other values its input had before
     */
    record Candidate(VaryingCheck check, Trial trial, boolean switchesMuchOff, boolean isSupplementary, int rank) {

        /**
         * A trial has at most one of these. One hides most crashes, and each set of absent jars takes a class loader.
         */
        boolean isExclusive() {
            return switchesMuchOff || trial.removesClasses();
        }
    }

    /** Two candidates, by their places in the list. The first is the lower. */
    record Pair(int first, int second) {

        static Pair of(int one, int other) {
            return new Pair(Math.min(one, other), Math.max(one, other));
        }
    }

    /** One trial. It settles the pairs that were open until then. */
    record Row(VaryingCheck check, Trial trial, List<Integer> members, Set<Pair> settles) {

        String name() {
            int more = trial.triggers().size() - 2;
            return trial.triggers().stream().limit(2).map(Change::describe).collect(joining(", "))
                    + (more > 0 ? " and " + more + " more" : "");
        }
    }

    Pairs(Predicate<Trial> isFeasible, Predicate<VaryingCheck> isWanted) {
        this.isFeasible = isFeasible;
        this.isWanted = isWanted;
    }

    void add(Candidate candidate) {
        candidates.add(candidate);
    }

    /** How many pairs have not met that a complete audit must try. */
    int untried() {
        openNewPairs();
        return (int) open.stream().filter(this::isRequired).count();
    }

    /**
     * The next trial, if any is left and fits.
     *
     * @param room how many more trials the limit allows
     * @param withRepetitions false while other steps still wait for that room
     */
    Optional<Row> next(int room, boolean withRepetitions) {
        openNewPairs();
        if (room <= 0) {
            return Optional.empty();
        }
        sharesTrials |= open.size() > Math.min(room, MOST_PAIRS_TRIED_ALONE - triedAlone);
        if (!sharesTrials) {
            triedAlone += open.isEmpty() ? 0 : 1;
            return open.stream()
                    .min(Comparator.comparing(pair -> groupOf(pair).orElse(-1)))
                    .map(pair -> rowOf(List.of(pair.first(), pair.second())));
        }
        List<Optional<Integer>> groups = groups();
        for (int index = 0; index < groups.size(); index++) {
            Optional<Row> row = firstMeeting(groups.get(index));
            // Repetitions follow at once while the class loader is warm, unless they might take another group's room.
            if (row.isEmpty()
                    && room > ROOM_KEPT_FOR_EACH_GROUP * (groups.size() - index)
                    && (withRepetitions || groups.get(index).isPresent())) {
                row = repetition(groups.get(index));
            }
            if (row.isPresent()) {
                return row;
            }
        }
        return withRepetitions
                ? groups.stream().flatMap(group -> repetition(group).stream()).findFirst()
                : Optional.empty();
    }

    void noteTried(Row row) {
        open.removeAll(row.settles());
        pairsIn(row.members()).forEach(pair -> meetings.merge(pair, 1, Integer::sum));
    }

    /** Its crash may have hidden others, so its pairs are open again. No later trial has the decisive changes. */
    void noteFailed(Row row, Trial decisive) {
        if (!forbidden.contains(decisive.asSet()) && row.trial().asSet().containsAll(decisive.changes())) {
            open.addAll(row.settles());
        }
        pairsIn(row.members()).forEach(pair -> meetings.merge(pair, -1, Integer::sum));
        forbid(decisive);
    }

    void forbid(Trial decisive) {
        forbidden.add(decisive.asSet());
        open.removeIf(pair -> trialOf(List.of(pair.first(), pair.second())).isEmpty());
    }

    private void openNewPairs() {
        long exclusive = candidates.stream().filter(Candidate::isExclusive).count();
        boolean pairsExclusiveChanges = exclusive * (exclusive - 1) / 2 <= MOST_PAIRS_OF_EXCLUSIVE_CHANGES;
        for (; paired < candidates.size(); paired++) {
            for (int other = 0; other < paired; other++) {
                Candidate first = candidates.get(other);
                Candidate second = candidates.get(paired);
                boolean mayMeet = pairsExclusiveChanges || !first.isExclusive() || !second.isExclusive();
                if (mayMeet
                        && needsATrial(first, second)
                        && trialOf(List.of(other, paired)).isPresent()) {
                    open.add(new Pair(other, paired));
                }
            }
        }
    }

    /** Not if one is on the way to the other. Spring's features are tried together, in each type of application. */
    private boolean needsATrial(Candidate one, Candidate other) {
        return (isWanted.test(one.check()) || isWanted.test(other.check()))
                && !(one.trial().has(Change.Feature.class)
                        && (other.trial().has(Change.Feature.class)
                                || other.trial().has(Change.Web.class)))
                && !(other.trial().has(Change.Feature.class) && one.trial().has(Change.Web.class))
                && !one.trial().changes().containsAll(other.trial().changes())
                && !other.trial().changes().containsAll(one.trial().changes());
    }

    private boolean isRequired(Pair pair) {
        Candidate first = candidates.get(pair.first());
        Candidate second = candidates.get(pair.second());
        boolean hasAnAbsence = first.trial().removesClasses() || second.trial().removesClasses();
        return Stream.of(first, second).noneMatch(one -> one.switchesMuchOff() || one.isSupplementary())
                && !(first.isExclusive() && second.isExclusive())
                && !(hasAnAbsence && Math.max(first.rank(), second.rank()) >= VALUES_THAT_MEET_EVERY_ABSENCE);
    }

    /** The trials with no exclusive change, then those of each absent dependency, then those of each main switch. */
    private List<Optional<Integer>> groups() {
        List<Optional<Integer>> groups = new ArrayList<>(List.of(Optional.empty()));
        IntStream.range(0, candidates.size())
                .filter(index -> candidates.get(index).isExclusive())
                .boxed()
                .sorted(Comparator.comparing(index -> candidates.get(index).switchesMuchOff()))
                .forEach(index -> groups.add(Optional.of(index)));
        return groups;
    }

    private Optional<Integer> groupOf(Pair pair) {
        return Stream.of(pair.first(), pair.second())
                .filter(index -> candidates.get(index).isExclusive())
                .findFirst();
    }

    /** A trial around one pair of the group that has not met, with every change that brings a further such pair. */
    private Optional<Row> firstMeeting(Optional<Integer> group) {
        Optional<Pair> seed = open.stream()
                .filter(pair -> groupOf(pair).equals(group))
                .filter(pair -> isRequired(pair)
                        || group.filter(index -> candidates.get(index).trial().removesClasses())
                                .isEmpty()
                        || isOfTwoExclusiveChanges(pair))
                .min(Comparator.comparing(pair -> !isRequired(pair)));
        if (seed.isEmpty()) {
            return Optional.empty();
        }
        List<Integer> members =
                new ArrayList<>(List.of(seed.get().first(), seed.get().second()));
        for (int index : isOfTwoExclusiveChanges(seed.get()) ? List.<Integer>of() : shuffledOrdinaryChanges()) {
            if (!members.contains(index)
                    && members.stream().anyMatch(member -> open.contains(Pair.of(member, index)))) {
                addIfItFits(members, index);
            }
        }
        return Optional.of(rowOf(members));
    }

    private boolean isOfTwoExclusiveChanges(Pair pair) {
        return candidates.get(pair.first()).isExclusive()
                && candidates.get(pair.second()).isExclusive();
    }

    /** Of several random trials, the one whose pairs have met least often. Nothing once the group has had its share. */
    private Optional<Row> repetition(Optional<Integer> group) {
        while (repetitionsDone.getOrDefault(group, 0) < shareOf(group)) {
            repetitionsDone.merge(group, 1, Integer::sum);
            Optional<List<Integer>> best = Stream.generate(() -> randomMembers(group))
                    .limit(ROWS_TO_CHOOSE_FROM)
                    .filter(members -> members.size() > 1
                            && members.stream()
                                    .anyMatch(index ->
                                            isWanted.test(candidates.get(index).check())))
                    .max(Comparator.comparingDouble(this::noveltyOf));
            if (best.isPresent()) {
                return Optional.of(rowOf(best.get()));
            }
        }
        return Optional.empty();
    }

    private int shareOf(Optional<Integer> group) {
        long absences = candidates.stream()
                .filter(one -> one.isExclusive() && !one.switchesMuchOff())
                .count();
        if (group.isEmpty()) {
            // A trial without a jar repeats the other pairs too.
            return absences == 0 ? REPETITIONS : REPETITIONS - REPETITIONS_FOR_EXCLUSIVE_CHANGES;
        }
        if (candidates.get(group.get()).switchesMuchOff()) {
            long mainSwitches =
                    candidates.stream().filter(Candidate::switchesMuchOff).count();
            return (int)
                    Math.min(MOST_REPETITIONS_FOR_A_MAIN_SWITCH, REPETITIONS_FOR_EXCLUSIVE_CHANGES / 2 / mainSwitches);
        }
        return (int) Math.max(1, REPETITIONS_FOR_EXCLUSIVE_CHANGES / absences);
    }

    private List<Integer> randomMembers(Optional<Integer> group) {
        List<Integer> members = new ArrayList<>();
        group.ifPresent(index -> addIfItFits(members, index));
        List<Integer> others = shuffledOrdinaryChanges();
        if (repetitionsDone.getOrDefault(group, 0) > REPETITIONS_WITH_FEATURES) {
            others.removeIf(index -> candidates.get(index).trial().has(Change.Feature.class));
        }
        int size = members.size() + Math.max(2, (int) Math.round(others.size() * SHARE_OF_TRIALS));
        for (Iterator<Integer> next = others.iterator(); next.hasNext() && members.size() < size; ) {
            addIfItFits(members, next.next());
        }
        return members;
    }

    private double noveltyOf(List<Integer> members) {
        return pairsIn(members).stream()
                .mapToDouble(pair -> Math.pow(0.5, meetings.getOrDefault(pair, 0)))
                .sum();
    }

    private List<Integer> shuffledOrdinaryChanges() {
        List<Integer> ordinary = IntStream.range(0, candidates.size())
                .filter(index -> !candidates.get(index).isExclusive())
                .boxed()
                .collect(toCollection(ArrayList::new));
        Collections.shuffle(ordinary, random);
        return ordinary;
    }

    private void addIfItFits(List<Integer> members, int index) {
        members.add(index);
        if (trialOf(members).isEmpty()) {
            members.remove(members.size() - 1);
        }
    }

    /** Nothing if two of them set one input differently, or if some are known to fail together. */
    private Optional<Trial> trialOf(List<Integer> members) {
        Set<Change> changes = new LinkedHashSet<>();
        members.stream()
                .sorted()
                .forEach(index -> changes.addAll(candidates.get(index).trial().changes()));
        Trial trial = new Trial(List.copyOf(changes));
        boolean hasAConflict = changes.stream().map(Change::input).distinct().count() < changes.size();
        return hasAConflict || forbidden.stream().anyMatch(changes::containsAll) || !isFeasible.test(trial)
                ? Optional.empty()
                : Optional.of(trial);
    }

    private Row rowOf(List<Integer> members) {
        List<VaryingCheck> checks = members.stream()
                .map(index -> candidates.get(index).check())
                .filter(isWanted)
                .toList();
        Set<Pair> settles = pairsIn(members).stream().filter(open::contains).collect(toCollection(LinkedHashSet::new));
        return new Row(checks.get(0), trialOf(members).orElseThrow(), members, settles);
    }

    private static List<Pair> pairsIn(List<Integer> members) {
        List<Pair> pairs = new ArrayList<>();
        for (int second = 1; second < members.size(); second++) {
            for (int first = 0; first < second; first++) {
                pairs.add(Pair.of(members.get(first), members.get(second)));
            }
        }
        return pairs;
    }
}
