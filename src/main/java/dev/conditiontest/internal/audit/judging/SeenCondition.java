package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import java.util.List;

/** A condition of the code under test, where it was first seen. */
public record SeenCondition(Observation where, SubjectNode subject, ConditionNode condition) {

    public Run run() {
        return where.run();
    }

    /** The same in every trial. */
    public String id() {
        return subject.id()
                + condition.annotation()
                + condition.conditionClass()
                + condition.declaration().attributes();
    }

    /** Whether it is a member of a nested condition, and not written on the subject itself. */
    public boolean isMember() {
        return !subject.conditions().contains(condition);
    }

    /** Such as {@code @ConditionalOnBean on Shop#till}. */
    public String label() {
        return condition.declaration().label() + " on " + subject.name();
    }

    /** The raw types that a bean condition looked for. */
    public List<String> searchedTypes() {
        return condition.search().map(BeanSearch::types).orElse(List.of()).stream()
                .map(type -> type.replaceFirst("<.*", ""))
                .toList();
    }

    /** The properties that it names or read. */
    public List<String> keys() {
        if (condition.declaration().typed() instanceof TypedCondition.OnProperty named) {
            return named.keys().stream().distinct().toList();
        }
        return condition.members().isEmpty()
                ? condition.properties().stream()
                        .map(ReadProperty::key)
                        .distinct()
                        .toList()
                : List.of();
    }
}
