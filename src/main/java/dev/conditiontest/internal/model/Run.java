package dev.conditiontest.internal.model;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * All that is known of one run of a context.
 *
 * @param beans in the order of their definition
 * @param unreadSettings what the test set and nothing read, with the values left out
 * @param settingKeys the keys of all that the test set
 * @param fullyRecorded false if only Boot's own report was at hand
 */
public record Run(
        List<Root> roots,
        List<ConditionCall> calls,
        List<BeanFacts> beans,
        List<Setting> unreadSettings,
        List<String> settingKeys,
        Optional<StartupFailure> failure,
        boolean fullyRecorded) {

    public List<SubjectNode> subjects() {
        return SubjectNode.flatten(roots.stream().map(Root::subject).toList());
    }

    /** The subjects below the roots of that role, without the supporting auto-configurations that they import. */
    public List<SubjectNode> subjects(Role role) {
        List<SubjectNode> subjects = new ArrayList<>(SubjectNode.flatten(rootsOf(role)));
        if (role != Role.SUPPORTING) {
            Set<String> own = rootsOf(role).stream()
                    .map(root -> Names.topLevel(root.className()))
                    .collect(toSet());
            Set<String> supporting = rootsOf(Role.SUPPORTING).stream()
                    .map(SubjectNode::className)
                    .collect(toSet());
            subjects.removeIf(subject -> supporting.contains(Names.topLevel(subject.className()))
                    && !own.contains(Names.topLevel(subject.className())));
        }
        return subjects;
    }

    public List<SubjectNode> rootsOf(Role role) {
        return roots.stream()
                .filter(root -> root.role() == role)
                .map(Root::subject)
                .toList();
    }

    /** The root that brought the class into the run, preferring one that is in effect. */
    public Optional<Root> rootOf(String className) {
        return roots.stream()
                .filter(root -> root.subject().flatten().stream()
                        .anyMatch(subject -> subject.className().equals(className)))
                .min(Comparator.comparing(
                                (Root root) -> !root.subject().className().equals(className))
                        .thenComparing(root -> !root.subject().isActive()));
    }

    /** The subjects from a root down to the given one, which ends the list. */
    public List<SubjectNode> pathTo(SubjectNode target) {
        List<SubjectNode> path = new ArrayList<>();
        rootOf(target.className()).ifPresent(root -> descend(root.subject(), target, path));
        return path.isEmpty() ? List.of(target) : path;
    }

    /** The subjects on the paths to the targets, each once. */
    public List<SubjectNode> onTheWayTo(List<SubjectNode> targets) {
        return targets.stream()
                .flatMap(target -> pathTo(target).stream())
                .distinct()
                .toList();
    }

    /** The conditions of the subjects with that id, and of all above them. */
    public Stream<ConditionNode> conditionsGuarding(String subjectId) {
        return subjects().stream()
                .filter(subject -> subject.id().equals(subjectId))
                .flatMap(subject -> pathTo(subject).stream())
                .flatMap(subject -> subject.conditions().stream());
    }

    public Optional<BeanFacts> bean(String name) {
        return beans.stream().filter(bean -> bean.name().equals(name)).findFirst();
    }

    @SuppressWarnings("ReferenceEquality") // Overloads can be equal in every part.
    private static boolean descend(SubjectNode from, SubjectNode target, List<SubjectNode> path) {
        path.add(from);
        if (from == target || from.members().stream().anyMatch(member -> descend(member, target, path))) {
            return true;
        }
        path.remove(path.size() - 1);
        return false;
    }
}
