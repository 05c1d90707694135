package dev.conditiontest.internal.audit.engine;

import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import java.util.List;
import java.util.stream.Stream;

/** A condition of the code under test, where it was first seen. */
public record SeenCondition(Observation where, SubjectNode subject, ConditionNode condition) {

    public Run run() {
        return where.run();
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
    public Stream<String> keys() {
        return condition
                .as(TypedCondition.OnProperty.class)
                .map(named -> named.keys().stream())
                .orElseGet(() -> condition.properties().stream()
                        .filter(read -> condition.members().isEmpty())
                        .map(ReadProperty::key))
                .distinct();
    }
}
