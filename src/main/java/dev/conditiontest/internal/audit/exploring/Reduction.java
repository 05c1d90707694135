package dev.conditiontest.internal.audit.exploring;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.changes.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Cuts a set of changes down, by leaving changes out, to one in which each is needed. */
final class Reduction {
    private Reduction() {}

    /** Halves first, so that two changes among many take few trials. */
    static Trial of(Trial trial, Predicate<Trial> stillShows) {
        List<Change> needed = trial.changes();
        for (int size = Math.max(1, needed.size() / 2); size >= 1; size = size == 1 ? 0 : (size + 1) / 2) {
            for (int from = 0; from < needed.size() && needed.size() > 1; ) {
                List<Change> rest = new ArrayList<>(needed);
                rest.subList(from, Math.min(rest.size(), from + size)).clear();
                if (!rest.isEmpty() && stillShows.test(new Trial(rest))) {
                    needed = rest;
                } else {
                    from += size;
                }
            }
        }
        return new Trial(List.copyOf(needed));
    }
}
