package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Draws subjects and conditions as an indented table of name, outcome and reason. */
public final class TreeText {

    private static final int NARROWEST = 42;
    private static final int WIDEST = 64;

    private final List<Line> lines = new ArrayList<>();

    private final Set<String> shownClasses = new HashSet<>();

    private record Line(String name, String outcome, String reason) {}

    private TreeText() {}

    /** Whole trees, in which what was skipped folds to a line. */
    public static String of(List<SubjectNode> roots) {
        TreeText text = new TreeText();
        roots.forEach(root -> text.addFolded(root, root.name(), 1));
        return text.toString();
    }

    /** Only the way from a root to each of the subjects, with the conditions on it. */
    public static String branches(Run run, List<SubjectNode> subjects) {
        TreeText text = new TreeText();
        List<SubjectNode> previous = List.of();
        for (SubjectNode subject : subjects) {
            List<SubjectNode> path = run.pathTo(subject);
            boolean shared = true;
            for (int depth = 0; depth < path.size(); depth++) {
                SubjectNode step = path.get(depth);
                shared &= depth < previous.size() && previous.get(depth).equals(step);
                if (!shared) {
                    text.add(step, depth == 0 ? step.name() : step.nameWithin(path.get(depth - 1)), depth + 1);
                }
            }
            previous = path;
        }
        return text.toString();
    }

    private void addFolded(SubjectNode subject, String name, int depth) {
        if (!subject.isMethod() && !shownClasses.add(subject.className())) {
            lines.add(line(name, depth, subject.outcome(), "see above"));
            return;
        }
        if (!subject.isMethod()
                && !subject.isActive()
                && subject.flatten().stream()
                        .noneMatch(member -> member.outcome() == Outcome.THREW || member.isActive())) {
            String why = subject.conditions().stream()
                    .filter(ConditionNode::mayHaveRefused)
                    .map(condition ->
                            (condition.declaration().label() + ": " + Reasons.of(condition)).replaceFirst(": $", ""))
                    .findFirst()
                    .orElse(subject.reason());
            int skipped = subject.flatten().size() - 1;
            lines.add(line(
                    name,
                    depth,
                    subject.outcome(),
                    why + (skipped == 0 ? "" : " [" + Words.count(skipped, "member") + " skipped]")));
            subject.conditions().stream()
                    .filter(ConditionNode::mayHaveRefused)
                    .forEach(condition -> addMembers(condition, depth + 1));
            return;
        }
        add(subject, name, depth);
        subject.members().forEach(member -> addFolded(member, member.nameWithin(subject), depth + 1));
    }

    private void add(SubjectNode subject, String name, int depth) {
        lines.add(line(name, depth, subject.outcome(), subject.reason()));
        for (ConditionNode condition : subject.conditions()) {
            // That an earlier condition said no can be seen on the line above.
            boolean obvious = condition.outcome() == Outcome.NOT_EVALUATED && !condition.neverRuns();
            lines.add(line(
                    condition.declaration().label(),
                    depth + 1,
                    condition.outcome(),
                    obvious ? "" : Reasons.of(condition)));
            addMembers(condition, depth + 2);
        }
    }

    private void addMembers(ConditionNode condition, int depth) {
        condition.members().forEach(member -> add(member, Names.simple(member.className()), depth));
    }

    private static Line line(String name, int depth, Outcome outcome, String reason) {
        return new Line("  ".repeat(depth) + name, Words.of(outcome), reason.strip());
    }

    @Override
    public String toString() {
        int width = lines.stream()
                .mapToInt(line -> line.name().length() + 2)
                .filter(needed -> needed <= WIDEST)
                .reduce(NARROWEST, Math::max);
        return lines.stream()
                .map(line -> line.name()
                        + " ".repeat(Math.max(2, width - line.name().length()))
                        + line.outcome()
                        + (line.reason().isEmpty() ? "" : "   " + line.reason()))
                .collect(joining("\n"));
    }
}
