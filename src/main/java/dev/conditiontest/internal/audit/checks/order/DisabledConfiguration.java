package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.explain.TreeText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Adding the starter switches a whole auto-configuration of other code off, which the starter does not say that it
 * replaces.
 */
public final class DisabledConfiguration extends Check {

    public DisabledConfiguration() {
        super("disabled-configuration", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (Observation where : seen.uncovering()) {
            for (Root other : WithoutTheStarter.othersIn(where.run())) {
                if (!other.subject().isActive()) {
                    culpritOf(other, where.run(), seen.code())
                            .ifPresent(culprit -> confirm(other, culprit, where, seen, reporter));
                }
            }
        }
    }

    private static void confirm(Root other, Root culprit, Observation where, Observations seen, Reporter reporter) {
        if (WithoutTheStarter.runOf(where, seen, reporter)
                .filter(run -> run.isActive(other.className()))
                .isPresent()) {
            reporter.report(new Fault(
                    culprit.className(),
                    "disables " + other.className(),
                    new Cause.Unordered(Set.of(culprit.className(), other.className())),
                    Words.paragraphs(
                            culprit.subject().name() + " switches "
                                    + other.subject().name()
                                    + " off, so an application silently loses all that it sets up:",
                            TreeText.branches(where.run(), List.of(other.subject())),
                            "Leave an annotation such as @EnableWebMvc to the application. If the starter is meant to"
                                    + " take over, declare it"
                                    + " before the other auto-configuration.")));
        }
    }

    /**
     * The root under test that brought a bean for which the other backs off, unless it is declared to come before the
     * other.
     */
    private static Optional<Root> culpritOf(Root other, Run run, CodeUnderTest code) {
        return other.subject()
                .conditionsWithMembers()
                .filter(condition -> condition.backsOff() && condition.mayHaveRefused())
                .flatMap(condition -> condition.foundBeans().stream())
                .flatMap(bean -> run.rootOf(bean.owner()).stream())
                .filter(root -> code.roots().contains(root.className())
                        && !run.lookups().isDeclaredBefore(root.className(), other.className()))
                .findFirst();
    }
}
