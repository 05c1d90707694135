package dev.conditiontest.internal.snapshot;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The classes that one snapshot has in one package and the next in another. */
final class Moves {
    /** Namesakes are told apart by up to so many of their packages' last words. */
    private static final int MOST_WORDS = 4;

    private final NavigableMap<String, String> targets = new TreeMap<>();

    Moves(Snapshot before, Snapshot after) {
        Set<String> gone = classesOf(before);
        Set<String> come = classesOf(after);
        Set<String> stayed = gone.stream().filter(come::contains).collect(toSet());
        gone.removeAll(stayed);
        come.removeAll(stayed);
        for (int words = MOST_WORDS; words >= 0; words--) {
            Map<String, List<String>> arrivals = byEnding(come, words);
            byEnding(gone, words).forEach((ending, from) -> {
                List<String> to = arrivals.getOrDefault(ending, List.of());
                if (from.size() == 1 && to.size() == 1) {
                    targets.put(from.get(0), to.get(0));
                    gone.remove(from.get(0));
                    come.remove(to.get(0));
                }
            });
        }
    }

    /** From the old name of each top-level class to its new one. */
    NavigableMap<String, String> all() {
        return targets;
    }

    /** The earlier snapshot, had its classes been where they are now. */
    Snapshot applyTo(Snapshot before) {
        NavigableMap<String, Snapshot.Entry> subjects = new TreeMap<>();
        before.subjects()
                .forEach((id, entry) -> subjects.put(
                        moved(id),
                        new Snapshot.Entry(
                                entry.outcomes(),
                                entry.importers().stream().map(this::moved).collect(toCollection(TreeSet::new)))));
        return new Snapshot(
                before.isFull(),
                before.scope(),
                subjects,
                before.beans().stream()
                        .map(bean -> new Snapshot.Bean(
                                bean.name(), moved(bean.type()), moved(bean.definer()), bean.inParent(), bean.traits()))
                        .sorted(Snapshot.Bean.ORDER)
                        .toList());
    }

    private String moved(String id) {
        String topLevel = topLevelOf(id);
        return targets.getOrDefault(topLevel, topLevel) + id.substring(topLevel.length());
    }

    private static Set<String> classesOf(Snapshot snapshot) {
        return Stream.concat(
                        snapshot.subjects().keySet().stream(),
                        snapshot.beans().stream().flatMap(bean -> Stream.of(bean.type(), bean.definer())))
                .map(Moves::topLevelOf)
                .collect(toCollection(HashSet::new));
    }

    private static String topLevelOf(String id) {
        return Names.topLevel(Names.classOf(id));
    }

    private static Map<String, List<String>> byEnding(Set<String> classNames, int packageWords) {
        return classNames.stream().collect(groupingBy(name -> {
            List<String> words = List.of(name.split("\\.", -1));
            return String.join(".", words.subList(Math.max(0, words.size() - 1 - packageWords), words.size()));
        }));
    }
}
