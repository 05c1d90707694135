package dev.conditiontest.internal.model;

import dev.conditiontest.report.DeclaredCondition;
import dev.conditiontest.report.Outcome;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A declared condition with its last verdict.
 *
 * @param outcome its own verdict, which is {@code NOT_RECORDED} if it shares its condition class and its share is
 *     unknown
 * @param callOutcome what that class answered for all the annotations that lead to it
 * @param search present for a bean condition that ran
 * @param searchFailure why a bean condition that ran has no search
 * @param neverRuns whether Spring passes over it wherever it stands, because of its phase or its place
 */
public record ConditionNode(
        Declaration declaration,
        Outcome outcome,
        Outcome callOutcome,
        String message,
        List<ReadProperty> properties,
        List<SubjectNode> members,
        Optional<BeanSearch> search,
        Optional<String> searchFailure,
        boolean neverRuns)
        implements DeclaredCondition {

    public static ConditionNode without(Declaration declaration, Outcome outcome, String reason, boolean neverRuns) {
        return new ConditionNode(
                declaration,
                outcome,
                outcome,
                reason,
                List.of(),
                List.of(),
                Optional.empty(),
                Optional.empty(),
                neverRuns);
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

    /** Whether it had a part in that answer of its condition class, or may have had. */
    public boolean mayHaveDecided(Outcome answer) {
        return callOutcome == answer && (outcome == answer || outcome == Outcome.NOT_RECORDED);
    }

    public <T extends TypedCondition> Optional<T> as(Class<T> type) {
        return Optional.of(declaration.typed()).filter(type::isInstance).map(type::cast);
    }

    public boolean is(Class<? extends TypedCondition> type) {
        return type.isInstance(declaration.typed());
    }

    /** Whether it is a {@code @ConditionalOnMissingBean}. */
    public boolean backsOff() {
        return declaration.typed() instanceof TypedCondition.OnBean bean && bean.wanted() == TypedCondition.Wanted.NONE;
    }

    public boolean mayHaveRefused() {
        return mayHaveDecided(Outcome.DID_NOT_MATCH);
    }

    public boolean hasVerdict() {
        return outcome == Outcome.MATCHED || outcome == Outcome.DID_NOT_MATCH;
    }

    /** This condition and the members of a nested condition, at any depth. */
    public Stream<ConditionNode> withMembers() {
        return Stream.concat(Stream.of(this), members.stream().flatMap(SubjectNode::conditionsWithMembers));
    }

    public List<BeanFacts> foundBeans() {
        return search.map(BeanSearch::found).orElse(List.of());
    }

    public List<BeanFacts> laterBeans() {
        return search.map(BeanSearch::later).orElse(List.of());
    }

    @Override
    public String toString() {
        return annotation() + " " + outcome;
    }
}
