package dev.conditiontest.internal.coverage.suggestions;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.TestMethod;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The annotations of a suggested test, and what they need in its class. */
final class SuggestedTest {
    private final Set<String> annotations = new LinkedHashSet<>();
    private final Set<String> members = new LinkedHashSet<>();

    private final Set<Change> changes = new HashSet<>();

    private final Set<Change> dropped = new HashSet<>();

    /** Leaves out one of the changes of the test that it starts from. */
    void drop(Change change) {
        dropped.add(change);
    }

    boolean drops(Change change) {
        return dropped.contains(change);
    }

    /** Those of the annotations that the audit has a change for. */
    Set<Change> changes() {
        return changes;
    }

    void add(String annotation) {
        annotations.add(annotation);
    }

    void add(Change change) {
        changes.add(change);
        annotations.add(change.annotation());
        change.member().ifPresent(members::add);
    }

    String toTest(TargetTestClass target, String name, String assertion) {
        Set<String> replaced = changes.stream().map(Change::input).collect(toSet());
        Set<String> all = new LinkedHashSet<>(target.annotations());
        for (Change change : target.changes()) {
            if (!replaced.contains(change.input()) && !drops(change)) {
                all.add(change.annotation());
            }
        }
        all.addAll(annotations);
        String test = new TestMethod(
                        List.copyOf(all), name, TestMethod.REPORT, List.of(assertion), List.copyOf(members))
                .source();
        return target.comment().isEmpty() ? test : target.comment() + "\n" + test;
    }
}
