package dev.conditiontest.internal.snapshot;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;

import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;

/** How a run differs from a snapshot, with each change traced to the one that it follows from. */
final class Difference {
    private final Snapshot before;
    private final Snapshot after;
    private final Run run;
    private final List<BeanChange> beans;
    private final Map<String, List<SubjectNode>> nodes;
    private final Map<Snapshot.Bean, BeanChange> arrivals = new HashMap<>();
    private final Map<String, List<BeanChange>> byEarlierDefiner;
    private final Map<String, List<BeanChange>> lostByNameOrType = new HashMap<>();
    private final Set<String> typesLookedUp = new HashSet<>();
    private final Map<String, String> causes = new HashMap<>();

    /**
     * One change, and all that follows from it.
     *
     * @param cause a subject's id, or the definer of beans that no subject defines
     * @param followers the other subjects whose outcomes changed with it
     */
    record Group(String cause, List<BeanChange> beans, List<String> followers) {}

    /** The earlier snapshot has its classes under their present names. */
    Difference(Snapshot before, Snapshot after, Run run) {
        this.before = before;
        this.after = after;
        this.run = run;
        this.beans = BeanChange.between(before, after);
        this.nodes = run.subjects().stream().collect(groupingBy(SubjectNode::id));
        this.byEarlierDefiner =
                beans.stream().collect(groupingBy(change -> change.before().definer()));
        for (BeanChange change : beans) {
            if (change.sort() == BeanChange.Sort.LOST) {
                Stream.of(change.before().name(), change.before().type())
                        .forEach(key -> lostByNameOrType
                                .computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(change));
            } else {
                arrivals.put(change.after(), change);
            }
        }
    }

    Snapshot before() {
        return before;
    }

    Snapshot after() {
        return after;
    }

    List<BeanChange> beans() {
        return beans;
    }

    List<Group> groups() {
        Map<String, Group> groups = new TreeMap<>();
        Function<String, Group> groupOf =
                cause -> groups.computeIfAbsent(cause, key -> new Group(key, new ArrayList<>(), new ArrayList<>()));
        // Where a bean has come and a default has gone, each could pass for the other's cause. The first asked wins.
        // In the run's order a cause is known before what follows from it, so a long chain takes no deep stack.
        List<String> changed = Stream.concat(
                        run.subjects().stream().map(SubjectNode::id), before.subjects().keySet().stream())
                .distinct()
                .filter(this::hasChanged)
                .sorted(Comparator.comparing(id -> !after.isActive(id)))
                .toList();
        for (String id : changed) {
            Group group = groupOf.apply(causeOf(id));
            if (!group.cause().equals(id)) {
                group.followers().add(id);
            }
        }
        beans.forEach(change -> groupOf.apply(causeOf(change)).beans().add(change));
        groups.values().forEach(group -> Collections.sort(group.followers()));
        return List.copyOf(groups.values());
    }

    boolean hasChanged(String id) {
        return !before.outcomesOf(id).equals(after.outcomesOf(id));
    }

    List<SubjectNode> nodesOf(String id) {
        return nodes.getOrDefault(id, List.of());
    }

    /** Those that refused. Of a subject in effect, all: a snapshot does not say which of them used to refuse. */
    Stream<ConditionNode> decidingConditions(String id) {
        return nodesOf(id).stream()
                .flatMap(node ->
                        node.conditions().stream().filter(condition -> node.isActive() || condition.mayHaveRefused()));
    }

    private String causeOf(BeanChange change) {
        String earlier = change.before().definer();
        boolean hasBackedOff = before.isActive(earlier)
                && !after.isActive(earlier)
                && Collections.disjoint(after.outcomesOf(earlier), Set.of(Outcome.OVERRIDDEN))
                && after.subjects().containsKey(earlier);
        return causeOf(hasBackedOff ? earlier : change.after().definer());
    }

    private String causeOf(String id) {
        String known = causes.putIfAbsent(id, id);
        if (known != null || !hasChanged(id)) {
            return requireNonNullElse(known, id);
        }
        String cause = changedParent(id)
                .map(this::causeOf)
                .or(() -> beansBehind(id)
                        .map(change -> causeOf(change.after().definer()))
                        .filter(other -> !other.equals(id))
                        .findFirst())
                .orElseGet(() -> rewrittenClassOf(id));
        causes.put(id, cause);
        return cause;
    }

    /** What was added to a class or taken from it is one change, that of the class's code. */
    private String rewrittenClassOf(String id) {
        boolean isInBoth = before.subjects().containsKey(id) && after.subjects().containsKey(id);
        String outermost = id;
        for (Optional<String> outer = Snapshot.enclosing(id);
                !isInBoth && outer.isPresent();
                outer = Snapshot.enclosing(outer.get())) {
            if (before.isActive(outer.get()) && after.isActive(outer.get())) {
                outermost = outer.get();
            }
        }
        return outermost;
    }

    /** None if the subject's own conditions gave a verdict both times. */
    private Optional<String> changedParent(String id) {
        boolean hasFlipped = Stream.of(before, after)
                .allMatch(snapshot ->
                        snapshot.isActive(id) || snapshot.outcomesOf(id).contains(Outcome.DID_NOT_MATCH));
        return hasFlipped
                ? Optional.empty()
                : Stream.concat(after.parentsOf(id), before.parentsOf(id))
                        .filter(this::hasChanged)
                        .findFirst();
    }

    /** The changes of beans that turned one of its bean conditions, or took its place. */
    private Stream<BeanChange> beansBehind(String id) {
        if (after.outcomesOf(id).contains(Outcome.OVERRIDDEN)) {
            return byEarlierDefiner.getOrDefault(id, List.of()).stream()
                    .filter(change -> change.sort() == BeanChange.Sort.REDEFINED);
        }
        if (!before.subjects().containsKey(id)) {
            return Stream.empty();
        }
        return decidingConditions(id)
                .flatMap(ConditionNode::withMembers)
                .flatMap(condition -> condition.search().stream())
                .flatMap(this::changesIn);
    }

    private Stream<BeanChange> changesIn(BeanSearch search) {
        if (!search.unmet().isEmpty() || search.found().isEmpty()) {
            return (search.unmet().isEmpty() ? search.types() : search.unmet())
                    .stream().flatMap(this::lostOf);
        }
        List<BeanChange> come = search.found().stream()
                .flatMap(bean -> Stream.ofNullable(arrivals.get(Snapshot.Bean.of(bean, run.secrets()))))
                .toList();
        // If it finds one bean that was there before, it may have had two.
        return come.isEmpty() && search.found().size() == 1
                ? search.types().stream().flatMap(this::lostOf)
                : come.stream();
    }

    private Stream<BeanChange> lostOf(String nameOrType) {
        String raw = nameOrType.replaceFirst("<.*", "");
        if (!lostByNameOrType.containsKey(raw) && typesLookedUp.add(raw)) {
            // A snapshot has no supertypes.
            beans.stream()
                    .filter(change -> change.sort() == BeanChange.Sort.LOST
                            && run.lookups().isSubtype(change.before().type(), raw))
                    .findFirst()
                    .ifPresent(change -> lostByNameOrType.put(raw, List.of(change)));
        }
        return lostByNameOrType.getOrDefault(raw, List.of()).stream();
    }
}
