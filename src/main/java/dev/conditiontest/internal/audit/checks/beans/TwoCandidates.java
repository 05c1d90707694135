package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;

/** {@code @ConditionalOnBean} guards a bean that can take only one of the beans that it asks for. */
public final class TwoCandidates extends Check {

    public TwoCandidates() {
        super("two-candidates", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions(TwoCandidates::matchedForSomeBean)) {
            for (String type : typesInjectedBelow(one)) {
                if (one.searchedTypes().contains(type) && mayHaveSeveral(type, one, seen.code())) {
                    reporter.attempt(
                            one.subject().name() + " with two of " + Names.simple(type),
                            one.where().trial().with(seen.beans().ofType(type).as(Change.Bean.Role.SECOND)),
                            result -> reporter.faultyCrash(result).flatMap(crash -> faultIn(crash, one, type)));
                }
            }
        }
    }

    private static boolean matchedForSomeBean(SubjectNode subject, ConditionNode condition) {
        return subject.isActive()
                && condition.outcome() == Outcome.MATCHED
                && condition.declaration().typed() instanceof TypedCondition.OnBean bean
                && bean.wanted() == TypedCondition.Wanted.SOME;
    }

    private static List<String> typesInjectedBelow(SeenCondition one) {
        return one.subject().flatten().stream()
                .flatMap(member -> one.where().injectionsInto(member).stream())
                .map(Wiring.Injection::type)
                .distinct()
                .toList();
    }

    private static Optional<Fault> faultIn(Crash crash, SeenCondition one, String type) {
        if (!crash.isOnTheWay()
                || crash.problem(StartupFailure.BeanProblem.Kind.AMBIGUOUS).isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new Fault(
                one.subject().id(),
                "with two of " + type,
                crash.cause(),
                one.label() + " matches for two beans of type " + Names.simple(type)
                        + ", and then the application fails to start. Use @ConditionalOnSingleCandidate:\n\n"
                        + crash.result().explanation()));
    }

    /** Not of a bean that the starter defines itself, nor of a class that its own library defines a bean of. */
    private static boolean mayHaveSeveral(String type, SeenCondition one, CodeUnderTest code) {
        if (!code.canName(type) || code.isOneOfAKind(type)) {
            return false;
        }
        boolean isAnOwnClass = code.isOwnType(type)
                && !Modifier.isAbstract(code.types().load(type).orElseThrow().getModifiers());
        return one.condition().foundBeans().stream()
                .filter(bean -> bean.types().contains(type))
                .noneMatch(bean -> code.defines(bean) || (isAnOwnClass && code.isOwnType(bean.owner())));
    }
}
