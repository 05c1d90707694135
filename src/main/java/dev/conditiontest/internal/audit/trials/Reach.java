package dev.conditiontest.internal.audit.trials;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.report.Outcome;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** How much of the code under test the trials have seen. */
final class Reach {

    private final Set<String> conditions = new HashSet<>();
    private final Set<String> judged = new HashSet<>();
    private final Set<String> explored = new HashSet<>();
    private final Set<String> active = new HashSet<>();

    /**
     * The reach of a whole audit.
     *
     * @param inactive for each auto-configuration that was never in effect, the reason
     */
    record Summary(int autoConfigurations, int conditions, int reached, Map<String, String> inactive) {}

    /** The subjects that are in effect for the first time. Nothing if the run showed no new outcome at all. */
    Optional<List<SubjectNode>> add(List<SubjectNode> subjects) {
        addVerdicts(subjects);
        boolean isNew = false;
        for (SubjectNode subject : subjects) {
            for (ConditionNode condition : subject.conditionsWithMembers().toList()) {
                isNew |= condition.hasVerdict()
                        && explored.add(idOf(subject, condition)
                                + condition.outcome()
                                + condition.laterBeans()
                                + condition.foundBeans().isEmpty());
            }
        }
        List<SubjectNode> uncovered = subjects.stream()
                .filter(subject -> subject.isActive() && active.add(subject.id()))
                .toList();
        return isNew || !uncovered.isEmpty() ? Optional.of(uncovered) : Optional.empty();
    }

    void addVerdicts(List<SubjectNode> subjects) {
        for (SubjectNode subject : subjects) {
            for (ConditionNode condition : subject.conditions()) {
                conditions.add(idOf(subject, condition));
                if (condition.callOutcome() != Outcome.NOT_EVALUATED && condition.outcome() != Outcome.NOT_EVALUATED) {
                    judged.add(idOf(subject, condition));
                }
            }
        }
    }

    Summary summarize(Run baseline, List<Reached> reached) {
        Map<String, String> inactive = new LinkedHashMap<>();
        List<SubjectNode> roots = baseline.rootsOf(Role.UNDER_TEST);
        roots.stream()
                .filter(root -> !active.contains(root.id()))
                .forEach(root -> inactive.put(root.name(), whyInactive(root.id(), reached)));
        return new Summary(roots.size(), conditions.size(), judged.size(), inactive);
    }

    /** From the trial in which the most of its conditions matched. */
    private static String whyInactive(String className, List<Reached> reached) {
        return reached.stream()
                .flatMap(where ->
                        where.run().rootOf(className).stream().map(root -> Map.entry(where.run(), root.subject())))
                .max(Comparator.comparingLong(closest -> closest.getValue().conditions().stream()
                        .filter(condition -> condition.outcome() == Outcome.MATCHED)
                        .count()))
                .map(closest -> Words.paragraphs(
                        RunText.about(closest.getKey(), List.of(closest.getValue())),
                        closest.getValue().conditions().stream()
                                .filter(ConditionNode::mayHaveRefused)
                                .map(condition -> "To reach it, add " + whatToAdd(condition.declaration()))
                                .collect(joining("\n"))))
                .orElse("");
    }

    private static String whatToAdd(Declaration declaration) {
        if (declaration.is("ConditionalOnClass")) {
            return "the dependency with " + String.join(" and ", declaration.values("value", "name"))
                    + " to the test class path.";
        }
        if (declaration.isOnProperty()) {
            return "@WithProperty for " + String.join(" and ", declaration.propertyKeys())
                    + ", with what the feature then needs.";
        }
        if (declaration.isOnBean()) {
            return declaration.is("ConditionalOnMissingBean")
                    ? "what keeps that bean away, such as spring.autoconfigure.exclude."
                    : "a @WithBean that works, or @WithApplication with the dependency that defines the bean.";
        }
        return "the annotations that make " + declaration.text() + " match.";
    }

    private static String idOf(SubjectNode subject, ConditionNode condition) {
        return subject.id() + condition.declaration().text() + condition.conditionClass();
    }
}
