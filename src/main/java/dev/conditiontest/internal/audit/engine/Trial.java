package dev.conditiontest.internal.audit.engine;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.scenario.Scenario;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** The changes that the audit makes to the test's scenario, in the order in which it came to them. */
public record Trial(List<Change> changes) {
    public static final Trial UNCHANGED = new Trial(List.of());

    /** Each takes the place of an earlier change of the same input. */
    public Trial with(List<? extends Change> more) {
        Set<String> inputs = more.stream().map(Change::input).collect(toSet());
        return new Trial(Stream.<Change>concat(
                        changes.stream().filter(change -> !inputs.contains(change.input())), more.stream())
                .toList());
    }

    public Trial with(Change change) {
        return with(List.of(change));
    }

    public <C extends Change> Stream<C> all(Class<C> type) {
        return changes.stream().filter(type::isInstance).map(type::cast);
    }

    public boolean has(Class<? extends Change> type) {
        return changes.stream().anyMatch(type::isInstance);
    }

    /** Equal for trials that differ only in their order. */
    public Set<Change> asSet() {
        return Set.copyOf(changes);
    }

    public Scenario applyTo(Scenario scenario) {
        return changes.stream().reduce(scenario, (changed, change) -> change.applyTo(changed), (one, other) -> other);
    }

    /** The same for every order. What is excluded only to get past another fault is left out. */
    public String describe() {
        return changes.stream()
                .filter(change -> !(change instanceof Change.Exclusion))
                .map(Change::describe)
                .sorted()
                .collect(joining(", "));
    }

    public List<String> annotations() {
        return changes.stream().map(Change::annotation).toList();
    }

    public List<String> members() {
        return changes.stream().flatMap(change -> change.member().stream()).toList();
    }

    /** The name of a trial that makes one more change from here. */
    public String nameOf(String change) {
        return changes.isEmpty() ? change : change + " after " + String.join(" ", annotations());
    }
}
