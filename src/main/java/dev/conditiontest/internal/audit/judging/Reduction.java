package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Trial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Cuts a list down, by leaving items out, to one in which each item is needed. */
public final class Reduction {

    private Reduction() {}

    /** It halves first, so that two items among many take few tests. It never tests the empty list. */
    public static <T> List<T> of(List<T> items, Predicate<List<T>> stillShows) {
        List<T> needed = items;
        for (int size = Math.max(1, items.size() / 2); size > 1; size = (size + 1) / 2) {
            needed = withoutChunks(needed, size, stillShows);
        }
        return List.copyOf(withoutChunks(needed, 1, stillShows));
    }

    public static Trial of(Trial trial, Predicate<Trial> stillShows) {
        return new Trial(of(trial.changes(), fewer -> stillShows.test(new Trial(fewer))));
    }

    private static <T> List<T> withoutChunks(List<T> items, int size, Predicate<List<T>> stillShows) {
        List<T> needed = items;
        int from = 0;
        while (from < needed.size()) {
            List<T> rest = new ArrayList<>(needed);
            rest.subList(from, Math.min(rest.size(), from + size)).clear();
            if (!rest.isEmpty() && stillShows.test(rest)) {
                needed = rest;
            } else {
                from += size;
            }
        }
        return needed;
    }
}
