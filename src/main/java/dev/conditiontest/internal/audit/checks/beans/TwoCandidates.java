package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.lang.reflect.Modifier;

/** {@code @ConditionalOnBean} guards a bean that can take only one of the beans that it asks for. */
public final class TwoCandidates extends Check {
    public TwoCandidates() {
        super("two-candidates", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions((subject, condition) -> subject.isActive()
                && condition.outcome() == Outcome.MATCHED
                && condition
                        .as(TypedCondition.OnBean.class)
                        .filter(wanted -> wanted.wanted() == TypedCondition.Wanted.SOME)
                        .isPresent())) {
            one.subject().flatten().stream()
                    .flatMap(member -> one.where().injectionsInto(member).stream())
                    .map(Wiring.Injection::type)
                    .distinct()
                    .filter(type -> one.searchedTypes().contains(type) && mayHaveSeveral(type, one, seen.code()))
                    .forEach(type -> reporter.attempt(
                            one.subject().name() + " with two of " + Names.simple(type),
                            one.where().trial().with(seen.ownBean(type).as(Change.Bean.Role.SECOND)),
                            result -> reporter.faultyCrash(result)
                                    .filter(crash -> crash.isOnTheWay()
                                            && crash.problem(StartupFailure.BeanProblem.Kind.AMBIGUOUS)
                                                    .isPresent())
                                    .map(crash -> new Fault(
                                            one.subject().id(),
                                            "with two of " + type,
                                            crash.cause(),
                                            one.label() + " matches for two beans of type " + Names.simple(type)
                                                    + ", and then the application fails to start."
                                                    + " Use @ConditionalOnSingleCandidate:\n\n"
                                                    + FailureText.of(crash.run())))));
        }
    }

    /** Not of a bean that the starter defines itself, nor of a class that its own library defines a bean of. */
    private static boolean mayHaveSeveral(String type, SeenCondition one, CodeUnderTest code) {
        return code.canName(type)
                && !code.isOneOfAKind(type)
                && one.condition().foundBeans().stream()
                        .filter(bean -> bean.types().contains(type))
                        .noneMatch(bean -> code.defines(bean)
                                || (!bean.owner().isEmpty()
                                        && code.isOwnType(type)
                                        && code.isOwnType(bean.owner())
                                        && !Modifier.isAbstract(code.types()
                                                .load(type)
                                                .orElseThrow()
                                                .getModifiers())));
    }
}
