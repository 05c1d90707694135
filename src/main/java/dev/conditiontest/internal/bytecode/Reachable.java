package dev.conditiontest.internal.bytecode;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Function;

/** Walks a graph, such as that of calls or of references between classes. */
public final class Reachable {

    private Reachable() {}

    /** The starts and all that they lead to, nearest first. */
    public static <T> Set<T> from(Collection<? extends T> starts, Function<T, Collection<? extends T>> successors) {
        Set<T> reached = new LinkedHashSet<>(starts);
        Deque<T> waiting = new ArrayDeque<>(reached);
        while (!waiting.isEmpty()) {
            for (T next : successors.apply(waiting.remove())) {
                if (reached.add(next)) {
                    waiting.add(next);
                }
            }
        }
        return reached;
    }
}
