package dev.conditiontest.internal.audit.engine;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.changes.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The changes that the audit makes to the test's scenario, in the order in which it came to them. */
public record Trial(List<Change> changes) {

    public static final Trial UNCHANGED = new Trial(List.of());

    /** Each takes the place of an earlier change of the same input. */
    public Trial with(List<? extends Change> more) {
        Set<String> inputs = more.stream().map(Change::input).collect(toSet());
        List<Change> all = new ArrayList<>(changes);
        all.removeIf(change -> inputs.contains(change.input()));
        all.addAll(more);
        return new Trial(List.copyOf(all));
    }

    public Trial with(Change change) {
        return with(List.of(change));
    }

    public Trial without(Change change) {
        return new Trial(changes.stream().filter(other -> !other.equals(change)).toList());
    }

    /** The changes of both. Nothing if they set one input differently. */
    public Optional<Trial> joinedWith(Trial other) {
        List<Change> more = other.changes.stream()
                .filter(change -> !changes.contains(change))
                .toList();
        Trial both = with(more);
        return both.changes.size() == changes.size() + more.size() ? Optional.of(both) : Optional.empty();
    }

    public <C extends Change> List<C> all(Class<C> type) {
        return changes.stream().filter(type::isInstance).map(type::cast).toList();
    }

    public boolean has(Class<? extends Change> type) {
        return changes.stream().anyMatch(type::isInstance);
    }

    /** Whether it takes anything off the class path. */
    public boolean removesClasses() {
        return has(Change.Dependency.class) || has(Change.JdkModule.class);
    }

    /** The changes that do. */
    public List<Change> absences() {
        return changes.stream()
                .filter(change -> change instanceof Change.Dependency || change instanceof Change.JdkModule)
                .toList();
    }

    /** The changes that a user could make. The others only get the application past another obstacle. */
    public List<Change> triggers() {
        return changes.stream().filter(Change::isTrigger).toList();
    }

    /** Equal for trials that differ only in their order. */
    public Set<Change> asSet() {
        return Set.copyOf(changes);
    }

    /** As it stands in an id. It is the same for every order. */
    public String describe() {
        return triggers().stream().map(Change::describe).sorted().collect(joining(", "));
    }

    public List<String> annotations() {
        return changes.stream().map(Change::annotation).toList();
    }

    public List<String> members() {
        return changes.stream().flatMap(change -> change.member().stream()).toList();
    }

    /** The name of a trial that makes one more change from here. */
    public String nameOf(String change) {
        return triggers().isEmpty()
                ? change
                : change + " after "
                        + triggers().stream().map(Change::annotation).collect(joining(" "));
    }
}
