package dev.conditiontest.internal.model;

import dev.conditiontest.report.DeclaredCondition;
import dev.conditiontest.report.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A declared condition with its last verdict.
 *
 * @param search present for a bean condition that ran
 * @param neverRuns whether Spring passes over it wherever it stands, because of its phase or its place
 */
public record ConditionNode(
        Declaration declaration,
        Outcome outcome,
        String message,
        List<ReadProperty> properties,
        List<SubjectNode> members,
        Optional<BeanSearch> search,
        boolean neverRuns)
        implements DeclaredCondition {

    public static ConditionNode without(Declaration declaration, Outcome outcome, String reason, boolean neverRuns) {
        return new ConditionNode(declaration, outcome, reason, List.of(), List.of(), Optional.empty(), neverRuns);
    }

    @Override
    public String annotation() {
        return declaration.text();
    }

    @Override
    public String annotationType() {
        return declaration.annotationTypes().get(0);
    }

    @Override
    public String conditionClass() {
        return declaration.conditionClass();
    }

    public boolean hasVerdict() {
        return outcome == Outcome.MATCHED || outcome == Outcome.DID_NOT_MATCH;
    }

    /** This condition and the members of a nested condition, at any depth. */
    public Stream<ConditionNode> withMembers() {
        return Stream.concat(Stream.of(this), members.stream().flatMap(SubjectNode::conditionsWithMembers));
    }

    public List<BeanFacts> laterBeans() {
        return search.map(BeanSearch::later).orElse(List.of());
    }

    @Override
    public String toString() {
        return annotation() + " " + outcome;
    }
}
