package dev.conditiontest.internal.model;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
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
 * @param classPathChanges a line for each jar that went or came with a dependency
 * @param settingKeys the keys of all that the test set
 * @param parent the run of the parent context
 * @param secrets masks what the run has shown to be secret in any other text
 */
public record Run(
        List<Root> roots,
        List<ConditionCall> calls,
        List<BeanFacts> beans,
        List<Setting> unreadSettings,
        List<String> settingKeys,
        Optional<StartupFailure> failure,
        List<String> classPathChanges,
        Recording recording,
        Lookups lookups,
        Optional<Run> parent,
        Secrets secrets) {

    /** How much of a run was seen. */
    public enum Recording {
        FULL,
        /** No recorder was installed, so only Boot's own report was at hand. */
        NOT_INSTALLED,
        /** The same, since Spring evaluated conditions in a way that the recorder did not see. */
        BYPASSED
    }

    public boolean fullyRecorded() {
        return recording == Recording.FULL;
    }

    /** The subjects that may define a bean of that type, active or not. */
    public List<SubjectNode> sourcesOf(String type) {
        return subjects().stream()
                .filter(subject -> lookups.canBring(subject, type))
                .toList();
    }

    /** The subjects that could have defined the bean for want of which the context failed, and are not active. */
    public List<SubjectNode> sourcesOfMissingBean() {
        return failure.flatMap(StartupFailure::missingBean).stream()
                .flatMap(problem -> problem.selector().sourcesIn(this).stream())
                .filter(subject -> !subject.isActive())
                .toList();
    }

    /** This run, and then those of its ancestors. */
    public List<Run> withAncestors() {
        List<Run> runs = new ArrayList<>(List.of(this));
        parent.ifPresent(run -> runs.addAll(run.withAncestors()));
        return runs;
    }

    /** Whether the user can change the class: it is not in a jar, or in the same jar as the code under test. */
    public boolean isOwnCode(String className) {
        Optional<String> jar = lookups.jarOf(className);
        return jar.isEmpty()
                || roots.stream()
                        .filter(root -> root.role().isUnderTest())
                        .anyMatch(root -> lookups.jarOf(root.className()).equals(jar));
    }

    /** The inactive classes that enclose or import the subject, on every way up to a root. */
    public List<SubjectNode> inactiveAbove(SubjectNode target) {
        List<SubjectNode> inactive =
                subjects().stream().filter(subject -> !subject.isActive()).toList();
        List<SubjectNode> above = new ArrayList<>(List.of(target));
        for (int next = 0; next < above.size(); next++) {
            String id = above.get(next).id();
            inactive.stream()
                    .filter(parent -> parent.members().stream()
                                    .anyMatch(member -> member.id().equals(id))
                            && above.stream().noneMatch(known -> known.id().equals(parent.id())))
                    .forEach(above::add);
        }
        return above.subList(1, above.size());
    }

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

    /** The root that brought the class into the run, preferring one that is active. */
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

    /** Whether the bean is defined only where there is no other. */
    public boolean isFallback(BeanFacts bean) {
        return conditionsGuarding(bean.subjectId())
                .anyMatch(guard -> guard.backsOff()
                        && guard.search().stream()
                                .flatMap(search -> search.types().stream())
                                .anyMatch(type -> bean.types().contains(type.replaceFirst("<.*", ""))));
    }

    public boolean isActive(String subjectId) {
        return subjects().stream()
                .anyMatch(subject -> subject.isActive() && subject.id().equals(subjectId));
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
