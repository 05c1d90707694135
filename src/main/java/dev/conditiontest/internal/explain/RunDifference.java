package dev.conditiontest.internal.explain;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The subjects whose outcome differs between two runs. */
public final class RunDifference {

    private RunDifference() {}

    /** From the name of each such subject to a line that shows both outcomes. */
    public static Map<String, String> between(Run before, Run after) {
        Map<String, SubjectNode> earlier = byId(before);
        Map<String, SubjectNode> later = byId(after);
        Set<String> ids = new LinkedHashSet<>(earlier.keySet());
        ids.addAll(later.keySet());
        Map<String, String> changes = new LinkedHashMap<>();
        for (String id : ids) {
            SubjectNode was = earlier.get(id);
            SubjectNode is = later.get(id);
            if (was == null || is == null || was.outcome() != is.outcome() || was.isActive() != is.isActive()) {
                String name = requireNonNullElse(is, was).name();
                changes.put(
                        changes.containsKey(name) ? id : name,
                        name + ": " + outcome(was) + " -> " + outcome(is) + why(is));
            }
        }
        return changes;
    }

    private static Map<String, SubjectNode> byId(Run run) {
        Map<String, SubjectNode> subjects = new LinkedHashMap<>();
        run.subjects()
                .forEach(subject ->
                        subjects.merge(subject.id(), subject, (one, other) -> other.isActive() ? other : one));
        return subjects;
    }

    private static String outcome(@Nullable SubjectNode subject) {
        return subject == null ? "not in the run" : Words.of(subject.outcome());
    }

    private static String why(@Nullable SubjectNode subject) {
        return subject == null
                ? ""
                : subject.conditions().stream()
                        .filter(ConditionNode::mayHaveRefused)
                        .map(condition -> condition.declaration().label() + ": " + Reasons.of(condition))
                        .findFirst()
                        .or(() -> Optional.of(subject.reason()).filter(reason -> !reason.isEmpty()))
                        .map(reason -> " (" + reason + ")")
                        .orElse("");
    }
}
