package dev.conditiontest.internal.coverage;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/** The format of {@code coverage.json}. Every later release must read every earlier version; see the coverage docs. */
final class CoverageJson {

    static final String FILE = "coverage.json";

    private static final int VERSION = 1;

    private CoverageJson() {}

    static Map<String, Object> write(Coverage coverage) {
        Map<String, Object> json = object(
                "formatVersion",
                VERSION,
                "outcomes",
                coverage.outcomes(),
                "covered",
                coverage.covered(),
                "includesAudit",
                coverage.includesAudit(),
                "modules",
                coverage.extent().modules(),
                "partial",
                coverage.extent().partial(),
                "notRecorded",
                coverage.extent().notRecorded(),
                "unreadable",
                coverage.extent().unreadable(),
                "conditions",
                coverage.conditions().stream()
                        .map(condition -> object(
                                "id",
                                condition.id(),
                                "path",
                                condition.path(),
                                "annotation",
                                condition.annotation(),
                                "conditionClass",
                                condition.conditionClass(),
                                "matched",
                                write(condition.matched()),
                                "didNotMatch",
                                write(condition.didNotMatch())))
                        .toList());
        json.values().removeIf(value -> value instanceof Set<?> texts && texts.isEmpty());
        return json;
    }

    /** Throws {@link IllegalArgumentException} for a file that is damaged, or of a later version. */
    static Coverage read(Object json) {
        int version = field(json, "formatVersion", Integer.class);
        if (version != VERSION) {
            throw new IllegalArgumentException(
                    "the file has format version " + version + ", and this release reads version " + VERSION + "."
                            + (version > VERSION ? " A newer condition-test wrote it: upgrade." : ""));
        }
        List<Coverage.Covered> conditions = new ArrayList<>();
        for (Object condition : field(json, "conditions", List.class)) {
            List<String> path = ((List<?>) field(condition, "path", List.class))
                    .stream().map(String::valueOf).toList();
            if (path.isEmpty()) {
                throw damaged("path");
            }
            conditions.add(new Coverage.Covered(
                    field(condition, "id", String.class),
                    path,
                    field(condition, "annotation", String.class),
                    field(condition, "conditionClass", String.class),
                    readSide(condition, "matched"),
                    readSide(condition, "didNotMatch")));
        }
        Coverage coverage = new Coverage(
                conditions,
                field(json, "includesAudit", Boolean.class),
                new ReportCompleteness(
                        texts(json, "modules"),
                        texts(json, "partial"),
                        texts(json, "notRecorded"),
                        texts(json, "unreadable")));
        if (field(json, "outcomes", Integer.class) != coverage.outcomes()
                || field(json, "covered", Integer.class) != coverage.covered()) {
            throw new IllegalArgumentException("the file is damaged: its totals do not agree with its conditions.");
        }
        return coverage;
    }

    static <T> T field(Object json, String name, Class<T> type) {
        Object value = json instanceof Map<?, ?> object ? object.get(name) : null;
        if (value == null || !type.isInstance(value)) {
            throw damaged(name);
        }
        return type.cast(value);
    }

    /** An empty list is not written. */
    static SortedSet<String> texts(Object json, String name) {
        SortedSet<String> texts = new TreeSet<>();
        if (json instanceof Map<?, ?> object && object.containsKey(name)) {
            ((List<?>) field(json, name, List.class)).forEach(text -> texts.add(String.valueOf(text)));
        }
        return texts;
    }

    private static Map<String, Object> write(Coverage.Side side) {
        return object("suggestion", side.suggestion(), "tests", side.tests(), "audit", side.audit());
    }

    private static Coverage.Side readSide(Object condition, String name) {
        Object json = field(condition, name, Map.class);
        return new Coverage.Side(
                name.equals("matched"),
                field(json, "suggestion", String.class),
                reasons(json, "tests"),
                reasons(json, "audit"));
    }

    private static SortedMap<String, String> reasons(Object side, String name) {
        SortedMap<String, String> reasons = new TreeMap<>();
        ((Map<?, ?>) field(side, name, Map.class))
                .forEach((test, reason) -> reasons.put(String.valueOf(test), String.valueOf(reason)));
        return reasons;
    }

    private static Map<String, Object> object(Object... namesAndValues) {
        Map<String, Object> object = new LinkedHashMap<>();
        for (int i = 0; i < namesAndValues.length; i += 2) {
            object.put((String) namesAndValues[i], namesAndValues[i + 1]);
        }
        return object;
    }

    private static IllegalArgumentException damaged(String name) {
        return new IllegalArgumentException("the file is damaged: \"" + name + "\" is missing or of the wrong type.");
    }
}
