package dev.conditiontest.internal.snapshot;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What became of one bean. A lost or a gained one is the same before and after. */
record BeanChange(Sort sort, Snapshot.Bean before, Snapshot.Bean after) {

    /** In the order in which they matter to the reader. */
    enum Sort {
        LOST("lost"),
        GAINED("gained"),
        REDEFINED("defined by another"),
        RETYPED("of another type"),
        CHANGED("changed");

        final String words;

        Sort(String words) {
            this.words = words;
        }
    }

    static List<BeanChange> between(Snapshot earlier, Snapshot later) {
        Map<String, Deque<Snapshot.Bean>> arrivals = new TreeMap<>();
        without(later.beans(), earlier.beans())
                .forEach(bean -> arrivals.computeIfAbsent(bean.key(), key -> new ArrayDeque<>())
                        .add(bean));
        List<BeanChange> changes = new ArrayList<>();
        for (Snapshot.Bean was : without(earlier.beans(), later.beans())) {
            Snapshot.Bean is =
                    arrivals.getOrDefault(was.key(), new ArrayDeque<>()).poll();
            if (is == null) {
                changes.add(new BeanChange(Sort.LOST, was, was));
            } else {
                changes.add(new BeanChange(sortOf(was, is), was, is));
            }
        }
        arrivals.values()
                .forEach(gained -> gained.forEach(bean -> changes.add(new BeanChange(Sort.GAINED, bean, bean))));
        return changes;
    }

    private static Sort sortOf(Snapshot.Bean was, Snapshot.Bean is) {
        if (!was.definer().equals(is.definer()) || was.inParent() != is.inParent()) {
            return Sort.REDEFINED;
        }
        return was.traits().equals(is.traits()) ? Sort.RETYPED : Sort.CHANGED;
    }

    /** Beans with generated names can be equal, and then their number counts. */
    private static List<Snapshot.Bean> without(List<Snapshot.Bean> beans, List<Snapshot.Bean> others) {
        Map<Snapshot.Bean, Long> spare =
                others.stream().collect(groupingBy(Function.identity(), Collectors.counting()));
        List<Snapshot.Bean> rest = new ArrayList<>();
        for (Snapshot.Bean bean : beans) {
            if (spare.merge(bean, -1L, Long::sum) < 0) {
                rest.add(bean);
            }
        }
        return rest;
    }
}
