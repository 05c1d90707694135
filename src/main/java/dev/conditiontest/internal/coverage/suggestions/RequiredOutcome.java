package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.TreeMap;

/** An outcome that a condition must have. */
record RequiredOutcome(SubjectNode subject, ConditionNode condition, boolean match) {
    Declaration declaration() {
        return condition.declaration();
    }

    /** The same for this condition in every run. */
    String id() {
        return subject.id()
                + subject.declaringClass()
                + declaration().annotationTypes()
                + declaration().conditionClass()
                + new TreeMap<>(declaration().attributes());
    }

    String label() {
        return declaration().label() + " on " + subject.name();
    }
}
