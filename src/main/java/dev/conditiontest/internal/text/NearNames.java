package dev.conditiontest.internal.text;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** Finds the names that a misspelt one may have meant. */
public final class NearNames {

    private static final int MOST_SUGGESTIONS = 3;

    private NearNames() {}

    /** A sentence with a leading space that offers the nearest candidates, or nothing if none is near. */
    public static String suggestion(String name, Collection<String> candidates) {
        List<String> nearest = nearest(name, candidates);
        return nearest.isEmpty() ? "" : " Did you mean " + String.join(" or ", nearest) + "?";
    }

    /** Whether two names differ by no more than a slip of the keyboard. */
    public static boolean areNear(String one, String other) {
        int allowed = allowedDistance(one);
        return distance(one, other, allowed) <= allowed;
    }

    private static List<String> nearest(String name, Collection<String> candidates) {
        int allowed = allowedDistance(name);
        String wanted = Names.canonical(name).toLowerCase(Locale.ROOT);
        String lastSegment = "." + Names.simple(wanted);
        TreeMap<Integer, TreeSet<String>> byDistance = new TreeMap<>();
        for (String candidate : candidates) {
            String spelt = Names.canonical(candidate).toLowerCase(Locale.ROOT);
            int distance = distance(wanted, spelt, allowed);
            // The right name in the wrong package ranks behind every misspelling.
            if (distance <= allowed || (Character.isUpperCase(initial(name)) && spelt.endsWith(lastSegment))) {
                byDistance.computeIfAbsent(distance, key -> new TreeSet<>()).add(candidate);
            }
        }
        return byDistance.isEmpty()
                ? List.of()
                : byDistance.firstEntry().getValue().stream()
                        .limit(MOST_SUGGESTIONS)
                        .toList();
    }

    private static char initial(String name) {
        String simple = Names.simple(name);
        return simple.isEmpty() ? ' ' : simple.charAt(0);
    }

    private static int allowedDistance(String name) {
        return name.length() < 4 ? 1 : name.length() < 20 ? 2 : 3;
    }

    /** The edit distance, or {@code limit + 1} for anything above the limit. */
    private static int distance(String one, String other, int limit) {
        if (Math.abs(one.length() - other.length()) > limit) {
            return limit + 1;
        }
        int[] row = IntStream.rangeClosed(0, other.length()).toArray();
        for (int i = 1; i <= one.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= other.length(); j++) {
                int replaced = diagonal + (one.charAt(i - 1) == other.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return Math.min(row[other.length()], limit + 1);
    }
}
