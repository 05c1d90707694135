package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.lang.reflect.ParameterizedType;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Gives each {@code @ConditionalOnMissingBean} an application's own bean, which must replace the default cleanly. */
public final class OwnBean extends VaryingCheck {
    public OwnBean() {
        super("own-bean", Finding.Kind.BACK_OFF);
    }

    /** Whether the subject is a default that is in effect, and the condition the one that would have it back off. */
    public static boolean isDefault(SubjectNode subject, ConditionNode condition) {
        return subject.isActive()
                && condition.backsOff()
                && condition.outcome() == Outcome.MATCHED
                && subject.conditions().contains(condition);
    }

    @Override
    protected Stream<Step> steps(Observation from, Observations seen) {
        return seen.conditionsIn(from)
                .filter(one -> isDefault(one.subject(), one.condition()))
                .flatMap(one -> {
                    List<Change.Bean> beans = replacements(one, seen)
                            .filter(bean -> seen.code().canName(bean.type()))
                            .toList();
                    return beans.stream()
                            .filter(bean -> !from.trial().changes().contains(bean))
                            .map(bean -> new Step(
                                    one.subject().name() + " with an own "
                                            + (bean.equals(beans.get(0)) ? "bean" : Names.simple(bean.type())),
                                    List.of(bean),
                                    one.subject().id(),
                                    !bean.equals(beans.get(0))));
                });
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        seen.conditions(OwnBean::isDefault).stream()
                .filter(one -> replacements(one, seen).findAny().isEmpty())
                .forEach(one -> reporter.report(
                        one.subject().name() + " with an own bean",
                        one.where().trial(),
                        new Verdict.Inconclusive("a mock cannot stand in for what "
                                + one.condition().annotation()
                                + " looks for. Audit once more with such a @WithBean.")));
    }

    @Override
    protected Optional<Verdict> judge(Step step, Observation result, Observations seen) {
        Change.Bean own = (Change.Bean) step.changes().get(0);
        List<SubjectNode> staying = result.run().subjects().stream()
                .filter(subject -> subject.isActive() && subject.id().equals(step.reader()))
                .toList();
        return staying.stream()
                .findFirst()
                .map(subject -> Verdict.of(new Fault(
                        subject.id(),
                        own.describe(),
                        new Cause.Stays(subject.id()),
                        subject.name() + " does not back off for an application's own " + Names.simple(own.type())
                                + ":\n\n" + RunText.about(result.run(), staying))));
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        return "With an application's own "
                + Names.simple(((Change.Bean) step.changes().get(0)).type()) + " in place of "
                + Names.withoutPackage(step.reader()) + " the application fails to start:";
    }

    /** A bean for each type and name that the condition looks for, the one most like the default first. */
    private static Stream<Change.Bean> replacements(SeenCondition one, Observations seen) {
        SubjectNode subject = one.subject();
        Types types = seen.code().types();
        TypedCondition.OnBean wanted =
                one.condition().as(TypedCondition.OnBean.class).orElseThrow();
        // With a parameterized container the condition names the element, and an application defines the container.
        boolean isLikeTheMethod = subject.isMethod()
                && (wanted.types().contains(subject.beanType())
                        || wanted.containers().stream()
                                .anyMatch(container -> types.isSubtype(subject.beanType(), container))
                        || (wanted.types().isEmpty()
                                && wanted.names().isEmpty()
                                && wanted.annotations().isEmpty()));
        Stream<Change.Bean> byType = Stream.concat(
                isLikeTheMethod
                        ? Stream.of(seen.ownBean(subject.beanType(), genericOf(subject, types), wanted.inParent()))
                        : Stream.empty(),
                wanted.types().stream()
                        .filter(type -> !isLikeTheMethod
                                || (!type.equals(subject.beanType())
                                        && wanted.containers().isEmpty()))
                        .filter(type -> types.load(type).isPresent())
                        .map(type -> seen.ownBean(type, Optional.empty(), wanted.inParent())));
        return Stream.concat(
                byType,
                wanted.names().stream()
                        .flatMap(name -> subject.flatten().stream()
                                .filter(member -> member.isMethod()
                                        && (subject.isMethod()
                                                || member.methodName().equals(Optional.of(name))))
                                .limit(1)
                                .map(like -> new Change.Bean(
                                        like.beanType(),
                                        name,
                                        true,
                                        genericOf(like, types),
                                        wanted.inParent(),
                                        Change.Bean.Role.PLAIN))));
    }

    private static Optional<Change.Bean.Generic> genericOf(SubjectNode method, Types types) {
        return types.methodOf(method)
                .filter(found -> found.getGenericReturnType() instanceof ParameterizedType)
                .map(found -> new Change.Bean.Generic(
                        method.declaringClass(),
                        found.getName(),
                        Names.canonical(found.getGenericReturnType().getTypeName())));
    }
}
