package dev.conditiontest.internal.coverage;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.pages.Html;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Each declared condition, with the tests that saw each of its two outcomes.
 *
 * @param includesAudit whether an outcome that only audit trials saw counts
 */
record Coverage(List<Covered> conditions, boolean includesAudit, ReportCompleteness extent) {

    private static final int MOST_WARNINGS = 10;

    /**
     * One declared condition.
     *
     * @param id tells it from every other condition, in every run
     * @param path the subjects from the auto-configuration down to the one that it stands on
     */
    record Covered(
            String id, List<String> path, String annotation, String conditionClass, Side matched, Side didNotMatch) {

        String subject() {
            return path.get(path.size() - 1);
        }

        List<Side> sides() {
            return List.of(matched, didNotMatch);
        }

        Covered withSuggestions(Function<Side, String> suggestion) {
            UnaryOperator<Side> suggest =
                    side -> new Side(side.isMatch(), suggestion.apply(side), side.tests(), side.audit());
            return new Covered(
                    id, path, annotation, conditionClass, suggest.apply(matched), suggest.apply(didNotMatch));
        }

        /** With what another test run saw. */
        Covered and(Covered other) {
            return new Covered(
                    id,
                    path,
                    annotation,
                    conditionClass,
                    matched.and(other.matched),
                    didNotMatch.and(other.didNotMatch));
        }
    }

    /**
     * One outcome of a condition.
     *
     * @param suggestion how a test can produce it
     * @param tests the condition's reason by the name of each test that saw it
     * @param audit the same for audit trials
     */
    record Side(boolean isMatch, String suggestion, SortedMap<String, String> tests, SortedMap<String, String> audit) {

        Side(boolean isMatch, String suggestion) {
            this(isMatch, suggestion, new TreeMap<>(), new TreeMap<>());
        }

        String verb() {
            return isMatch ? "match" : "not match";
        }

        boolean suggestsATest() {
            return suggestion.contains("\n");
        }

        /** The suggestion of the run that knew the most stands. */
        Side and(Side other) {
            Side wiser = BinaryOperator.maxBy(Comparator.comparing(Side::suggestsATest)
                            .thenComparing(side -> !side.audit.isEmpty())
                            .thenComparing(side -> side.suggestion.startsWith("//")))
                    .apply(this, other);
            Side both = new Side(isMatch, wiser.suggestion, new TreeMap<>(tests), new TreeMap<>(audit));
            both.tests.putAll(other.tests);
            both.audit.putAll(other.audit);
            return both;
        }
    }

    /** What any of them saw. */
    static Coverage sum(List<Coverage> parts, boolean includesAudit) {
        Map<String, Covered> merged = new LinkedHashMap<>();
        ReportCompleteness extent = new ReportCompleteness();
        for (Coverage part : parts) {
            part.conditions().forEach(condition -> merged.merge(condition.id(), condition, Covered::and));
            extent.addAll(part.extent());
        }
        List<Covered> sorted = merged.values().stream()
                .sorted(Comparator.comparing(condition -> condition.path().get(0)))
                .toList();
        return new Coverage(sorted, includesAudit, extent);
    }

    int outcomes() {
        return 2 * conditions.size();
    }

    int covered() {
        return (int) conditions.stream()
                .flatMap(condition -> condition.sides().stream())
                .filter(this::isCovered)
                .count();
    }

    boolean isCovered(Side side) {
        return !side.tests().isEmpty() || (includesAudit && !side.audit().isEmpty());
    }

    /** Rounded down, so that 100% means all. */
    String total() {
        return covered() + " of " + outcomes() + " outcomes"
                + (outcomes() == 0 ? "" : " (" + 100L * covered() / outcomes() + "%)");
    }

    String summary(List<Path> directories) {
        String pages = directories.stream()
                .map(directory -> directory
                        .resolve(Html.PAGE)
                        .toAbsolutePath()
                        .normalize()
                        .toString())
                .collect(joining(" and "));
        List<String> warnings = extent.warnings();
        List<String> lines = new ArrayList<>(List.of("Condition coverage: " + total() + ". Report: " + pages));
        lines.addAll(warnings.subList(0, Math.min(MOST_WARNINGS, warnings.size())));
        if (warnings.size() > MOST_WARNINGS) {
            lines.add("The report has " + (warnings.size() - MOST_WARNINGS) + " more such lines.");
        }
        return String.join(System.lineSeparator() + "  ", lines);
    }
}
