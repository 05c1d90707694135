package dev.conditiontest.internal.audit.trials;

import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.List;
import java.util.stream.Stream;

/** A condition of the code under test, where it was first seen. */
public record Sighting(Reached where, SubjectNode subject, ConditionNode condition) {

    public Run run() {
        return where.run();
    }

    public Declaration declaration() {
        return condition.declaration();
    }

    /** Such as {@code @ConditionalOnBean on Shop#till}. */
    public String label() {
        return declaration().label() + " on " + subject.name();
    }

    /** The raw types that a bean condition looked for. */
    public List<String> searchedTypes() {
        return condition.search().map(BeanSearch::types).orElse(List.of()).stream()
                .map(type -> type.replaceFirst("<.*", ""))
                .toList();
    }

    /** The properties that it names or read. */
    public Stream<String> keys() {
        return Stream.concat(
                        declaration().isOnProperty() ? declaration().propertyKeys().stream() : Stream.empty(),
                        condition.members().isEmpty() && !declaration().isOnProperty()
                                ? condition.properties().stream().map(ReadProperty::key)
                                : Stream.empty())
                .distinct();
    }
}
