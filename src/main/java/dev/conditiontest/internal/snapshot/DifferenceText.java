package dev.conditiontest.internal.snapshot;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.Reasons;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells a difference: first the beans, each under its cause, and last what has only moved. */
final class DifferenceText {
    private static final int MOST_NAMES = 6;
    private static final int MOST_GROUPS = 100;

    private final Run run;
    private final Moves moves;
    private final Difference difference;

    DifferenceText(Snapshot stored, Snapshot actual, Run run) {
        this.run = run;
        this.moves = new Moves(stored, actual);
        this.difference = new Difference(moves.applyTo(stored), actual, run);
    }

    /** Such as {@code 2 beans lost, 1 gained}. */
    String summary() {
        String counts = bySort(difference.beans()).entrySet().stream()
                .map(sort -> Words.count(sort.getValue().size(), "bean") + " " + sort.getKey().words)
                .collect(joining(", "));
        return counts.isEmpty() ? "no bean was lost or gained" : counts;
    }

    String details() {
        Map<Boolean, List<Difference.Group>> groups = difference.groups().stream()
                .sorted(Comparator.comparing(this::rank)
                        .thenComparing(DifferenceText::gravestIn)
                        .thenComparing(group -> -group.beans().size()))
                .collect(Collectors.partitioningBy(group -> !group.beans().isEmpty()
                        || hasFlipped(group.cause())
                        || group.followers().stream().anyMatch(this::hasFlipped)));
        List<Difference.Group> told = requireNonNull(groups.get(true));
        List<Difference.Group> idle = requireNonNull(groups.get(false));
        return Words.paragraphs(
                told.stream().limit(MOST_GROUPS).map(this::text).collect(joining("\n\n")),
                told.size() > MOST_GROUPS ? "And " + (told.size() - MOST_GROUPS) + " more changes." : "",
                folded("New in the run", idle, difference.after()),
                folded("No longer in the run", idle, difference.before()),
                MachineHints.about(told.stream()
                        .flatMap(group -> Stream.concat(Stream.of(group.cause()), group.followers().stream()))
                        .filter(difference::hasChanged)
                        .flatMap(difference::decidingConditions)),
                moved());
    }

    /** First what a condition decided, then whole classes that came or went, and last what changed inside a class. */
    private int rank(Difference.Group group) {
        return group.beans().isEmpty()
                ? 3
                : hasFlipped(group.cause()) ? 0 : difference.hasChanged(group.cause()) ? 1 : 2;
    }

    private static BeanChange.Sort gravestIn(Difference.Group group) {
        return group.beans().stream()
                .map(BeanChange::sort)
                .min(Comparator.naturalOrder())
                .orElse(BeanChange.Sort.RETYPED);
    }

    private boolean hasFlipped(String id) {
        return difference.hasChanged(id)
                && difference.before().subjects().containsKey(id)
                && difference.after().subjects().containsKey(id);
    }

    private String text(Difference.Group group) {
        List<String> lines = new ArrayList<>();
        bySort(group.beans())
                .forEach((sort, changes) ->
                        lines.add(Character.toUpperCase(sort.words.charAt(0)) + sort.words.substring(1) + ": "
                                + some(changes, DifferenceText::name).replace("), ", "),\n    ")));
        String indent = lines.isEmpty() ? "" : "  ";
        lines.add(indent + headline(group.cause()));
        if (difference.hasChanged(group.cause())) {
            conditionsOf(group.cause()).forEach(condition -> lines.add(indent + "  " + condition));
            if (hasFlipped(group.cause())
                    && difference.nodesOf(group.cause()).stream()
                            .allMatch(
                                    node -> node.isActive() && node.conditions().isEmpty())) {
                lines.add(indent + "  It has no condition now.");
            }
        }
        List<String> followers =
                group.followers().stream().filter(this::isOutermost).toList();
        if (!followers.isEmpty()) {
            lines.add(indent + "Following from that:");
            followers.stream().limit(MOST_NAMES).forEach(id -> lines.add(indent + "  " + follower(id)));
            if (followers.size() > MOST_NAMES) {
                lines.add(indent + "  and " + (followers.size() - MOST_NAMES) + " more");
            }
        }
        return String.join("\n", lines);
    }

    private Stream<String> conditionsOf(String id) {
        return difference
                .decidingConditions(id)
                .map(condition -> condition.declaration().label() + " " + Words.of(condition.outcome())
                        + (": " + Reasons.of(condition)).replaceFirst(": $", ""))
                .distinct();
    }

    private String follower(String id) {
        Snapshot.Entry now = difference.after().subjects().get(id);
        if (now == null) {
            return shortName(id) + " is gone";
        }
        String conditions = conditionsOf(id).collect(joining("; "));
        String why = conditions.isEmpty() ? "" : ": " + conditions;
        if (!difference.before().subjects().containsKey(id)) {
            return shortName(id) + " is new" + why;
        }
        return shortName(id) + (why.isEmpty() ? " is now " + now.words() : why);
    }

    /** What is inside a class goes with it, and needs no mention. */
    private boolean isOutermost(String id) {
        return Stream.concat(
                        difference.before().parentsOf(id), difference.after().parentsOf(id))
                .noneMatch(difference::hasChanged);
    }

    private String headline(String cause) {
        Snapshot.Entry was = difference.before().subjects().get(cause);
        Snapshot.Entry is = difference.after().subjects().get(cause);
        if (!difference.hasChanged(cause)
                && !difference.after().scope().packages().isEmpty()
                && is == null) {
            return "The cause is outside the snapshot's packages, in " + shortName(cause) + ".";
        }
        if (!difference.hasChanged(cause)) {
            return "No condition decided this: " + shortName(cause) + " declares other beans than before.";
        }
        if (is == null) {
            return shortName(cause)
                    + (run.lookups().isOnClassPath(Names.classOf(cause))
                            ? " is no longer listed, imported or scanned."
                            : " is no longer on the class path.");
        }
        String reason = difference.nodesOf(cause).stream()
                .map(SubjectNode::reason)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .map(text -> " (" + text + ")")
                .orElse("");
        return shortName(cause)
                + (was == null ? " is new in the run" : ": " + was.words() + " -> " + is.words())
                + reason
                + (was == null ? "." : "");
    }

    private String folded(String title, List<Difference.Group> groups, Snapshot holder) {
        List<String> causes = groups.stream()
                .flatMap(group -> difference.hasChanged(group.cause())
                        ? Stream.of(group.cause())
                        : group.followers().stream().filter(this::isOutermost))
                .filter(holder.subjects()::containsKey)
                .toList();
        return causes.isEmpty() ? "" : title + ", with no effect on a bean: " + some(causes, DifferenceText::shortName);
    }

    private String moved() {
        int count = moves.all().size();
        return count == 0
                ? ""
                : count + (count == 1 ? " class" : " classes") + " moved to another package:"
                        + moves.all().entrySet().stream()
                                .limit(3)
                                .map(move -> "\n  " + move.getKey() + " -> " + Names.packageOf(move.getValue()))
                                .collect(joining())
                        + (count > 3 ? "\n  and " + (count - 3) + " more" : "");
    }

    private static String name(BeanChange change) {
        Snapshot.Bean was = change.before();
        Snapshot.Bean is = change.after();
        return SnapshotFormat.escape(is.shortName())
                + switch (change.sort()) {
                    case LOST, GAINED -> "";
                    case REDEFINED -> " (" + definer(was) + " -> " + definer(is) + ")";
                    case RETYPED -> " (" + was.type() + " -> " + is.type() + ")";
                    case CHANGED -> " (" + traits(was) + " -> " + traits(is) + ")";
                };
    }

    private static String traits(Snapshot.Bean bean) {
        return bean.traits().isEmpty() ? "plain" : bean.traitWords();
    }

    private static String definer(Snapshot.Bean bean) {
        return shortName(bean.definer()) + (bean.inParent() ? " in the parent context" : "");
    }

    private static String shortName(String id) {
        return switch (id) {
            case Snapshot.TEST -> "the test";
            case Snapshot.REGISTRAR -> "a registrar, a post-processor or the runner";
            case Snapshot.SINGLETON -> "code that registers singletons";
            default ->
                Names.withoutPackage(Names.classOf(id))
                        + id.substring(Names.classOf(id).length());
        };
    }

    private static <T> String some(List<T> all, Function<T, String> naming) {
        return all.stream().limit(MOST_NAMES).map(naming).collect(joining(", "))
                + (all.size() > MOST_NAMES ? " and " + (all.size() - MOST_NAMES) + " more" : "");
    }

    private static Map<BeanChange.Sort, List<BeanChange>> bySort(List<BeanChange> changes) {
        return changes.stream().collect(groupingBy(BeanChange::sort, TreeMap::new, Collectors.toList()));
    }
}
