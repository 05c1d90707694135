package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.TestMethod;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The annotations of a suggested test, and what they need in its class. */
final class SuggestedTest {
    private final Set<String> annotations = new LinkedHashSet<>();
    private final Set<String> members = new LinkedHashSet<>();

    private final Set<Change> changes = new HashSet<>();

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
        return (target.place().isEmpty() ? "" : "// In " + target.place() + "\n")
                + new TestMethod(
                                Stream.concat(target.annotations().stream(), annotations.stream())
                                        .toList(),
                                name,
                                TestMethod.REPORT,
                                List.of(assertion),
                                List.copyOf(members))
                        .source();
    }
}
