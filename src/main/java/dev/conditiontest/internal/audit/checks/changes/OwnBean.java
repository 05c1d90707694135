package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.RunText;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives each {@code @ConditionalOnMissingBean} an application's own bean, which must replace the default cleanly. */
public final class OwnBean extends VaryingCheck {

    public OwnBean() {
        super("own-bean", Finding.Kind.BACK_OFF);
    }

    /** Whether the subject is an active default, and the condition the one that would make it back off. */
    public static boolean isDefault(SubjectNode subject, ConditionNode condition) {
        return subject.isActive()
                && condition.backsOff()
                && condition.outcome() == Outcome.MATCHED
                && subject.conditions().contains(condition);
    }

    @Override
    protected List<Step> steps(Observation from, Observations seen) {
        List<Step> steps = new ArrayList<>();
        for (SeenCondition one : seen.conditionsIn(from)) {
            if (!isDefault(one.subject(), one.condition())) {
                continue;
            }
            List<Change.Bean> beans = replacements(one, seen).stream()
                    .filter(bean -> seen.code().canName(bean.type()))
                    .toList();
            for (Change.Bean bean : beans) {
                boolean isFirst = bean.equals(beans.get(0));
                String name = one.subject().name() + " with an own " + (isFirst ? "bean" : Names.simple(bean.type()));
                steps.add(new Step(
                        name,
                        List.of(bean),
                        one.subject().id(),
                        isFirst ? Step.Priority.ESSENTIAL : Step.Priority.FURTHER));
            }
        }
        steps.removeIf(step -> from.trial().changes().containsAll(step.changes()));
        return steps;
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions(OwnBean::isDefault)) {
            if (replacements(one, seen).isEmpty()) {
                String why = "a mock cannot stand in for what "
                        + one.condition().annotation() + " looks for. Give the test such a @WithBean.";
                reporter.report(one.subject().name() + " with an own bean", one.where(), new Verdict.Inconclusive(why));
            }
        }
    }

    @Override
    protected Optional<Verdict> judge(Step step, Observation result, Observations seen) {
        Change.Bean own = (Change.Bean) step.changes().get(0);
        List<SubjectNode> staying = result.run().subjects().stream()
                .filter(subject -> subject.isActive() && subject.id().equals(step.reader()))
                .toList();
        if (staying.isEmpty()) {
            return Optional.empty();
        }
        String message = staying.get(0).name() + " does not back off for an application's own "
                + Names.simple(own.type()) + ":\n\n" + RunText.about(result.run(), staying);
        return Optional.of(
                Verdict.of(new Fault(step.reader(), own.describe(), new Cause.Stays(step.reader()), message)));
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        return "With an application's own "
                + Names.simple(((Change.Bean) step.changes().get(0)).type()) + " in place of "
                + Names.withoutPackage(step.reader())
                + otherChanges(step, crash).replaceFirst("^ ", " and ") + " the application fails to start:";
    }

    private static List<Change.Bean> replacements(SeenCondition one, Observations seen) {
        return seen.beans()
                .replacementsFor(
                        one.subject(),
                        one.condition().as(TypedCondition.OnBean.class).orElseThrow());
    }
}
