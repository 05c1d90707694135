package dev.conditiontest.internal.audit.exploring;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.changes.Change;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.function.Predicate;

/** The steps that wait for their trial, with what matters most first. */
final class Agenda {

    /** A property with more values than this is a long list, such as of all supported databases. */
    private static final int VALUES_BEFORE_THE_LONG_TAIL = 12;

    private final Queue<Item> waiting = new PriorityQueue<>(Comparator.comparing(Item::stage)
            .thenComparing(Item::rank)
            .thenComparing(Item::checkOrder)
            .thenComparing(Item::number));
    private final Map<String, List<Change>> valuesByInput = new HashMap<>();
    private int offered;

    /** In the order in which they are worked off. */
    enum Stage {
        /** Each condition's own switch, bean and web type. */
        ESSENTIAL,
        /** Further values, and what only bean methods read. */
        FURTHER,
        /** They come after the switches, so that the starter's features can be on. */
        DEPENDENCIES,
        /** Further steps that had to leave their room to the dependencies. */
        POSTPONED,
        /** A change that has been tried already, now together with the change that has brought another reader of it. */
        COMBINATIONS,
        /** The last values of a property that has very many. */
        LONG_TAIL
    }

    /**
     * A step, and the trial that it starts from.
     *
     * @param earlier the steps that the way to this one has offered already
     * @param rank how many other values its input was offered before, so that the properties take turns
     */
    record Item(
            VaryingCheck check,
            Step step,
            Observation from,
            Set<Step> earlier,
            Stage stage,
            int rank,
            int checkOrder,
            int number) {

        Trial trial() {
            return from.trial().with(step.changes());
        }

        String name() {
            return from.trial().nameOf(step.name());
        }
    }

    void add(VaryingCheck check, int checkOrder, Step step, Observation from, Set<Step> earlier) {
        int rank = rankOf(step.changes().get(0));
        Stage stage = stageOf(step, rank);
        waiting.add(new Item(
                check, step, from, earlier, stage, stage == Stage.ESSENTIAL ? 0 : rank, checkOrder, offered++));
    }

    void postpone(Item item, Stage stage) {
        waiting.add(new Item(
                item.check(),
                item.step(),
                item.from(),
                item.earlier(),
                stage,
                item.rank(),
                item.checkOrder(),
                item.number()));
    }

    /** Nothing if only later stages are left. */
    Optional<Item> takeUpTo(Stage last) {
        return waiting.isEmpty() || waiting.element().stage().compareTo(last) > 0
                ? Optional.empty()
                : Optional.of(waiting.remove());
    }

    /** In their order. */
    List<Item> take(Predicate<Item> which) {
        List<Item> taken = waiting.stream()
                .filter(which)
                .sorted(Comparator.comparing(Item::stage).thenComparing(Item::number))
                .toList();
        waiting.removeIf(which);
        return taken;
    }

    void putBack(Collection<Item> items) {
        waiting.addAll(items);
    }

    long count(Stage stage) {
        return waiting.stream().filter(item -> item.stage() == stage).count();
    }

    int rankOf(Change change) {
        List<Change> values = valuesByInput.computeIfAbsent(change.input(), key -> new ArrayList<>());
        if (!values.contains(change)) {
            values.add(change);
        }
        return values.indexOf(change);
    }

    private static Stage stageOf(Step step, int rank) {
        if (step.priority() == Step.Priority.ESSENTIAL) {
            return step.removesClasses() ? Stage.DEPENDENCIES : Stage.ESSENTIAL;
        }
        return rank < VALUES_BEFORE_THE_LONG_TAIL ? Stage.FURTHER : Stage.LONG_TAIL;
    }
}
