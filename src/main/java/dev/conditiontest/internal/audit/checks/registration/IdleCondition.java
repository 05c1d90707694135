package dev.conditiontest.internal.audit.checks.registration;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.explain.Diagnoses;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.report.Outcome;
import java.util.List;

/** A condition that Spring never calls, or an annotation that its condition never reads. */
public final class IdleCondition extends Check {
    public IdleCondition() {
        super("idle-condition", Finding.Kind.PHASE, Severity.FINDING);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        List<SeenCondition> idle = seen.conditions((subject, condition) -> condition.neverRuns());
        for (SeenCondition one : idle) {
            SubjectNode subject = one.subject();
            String annotation = one.condition().annotation();
            reporter.report(
                    one.label()
                            + (idle.stream()
                                                    .filter(other ->
                                                            other.label().equals(one.label()))
                                                    .count()
                                            > 1
                                    ? ": " + annotation
                                    : ""),
                    one.where().trial(),
                    Verdict.of(new Fault(
                            subject.id(),
                            annotation,
                            reporter.flaw(subject.declaringClass() + subject.methodName() + annotation),
                            Diagnoses.neverRuns(subject, one.condition()),
                            one.condition().callOutcome() != Outcome.NOT_EVALUATED)));
        }
        if (idle.isEmpty()) {
            reporter.report("every condition can run", Trial.UNCHANGED, Verdict.SOUND);
        }
    }
}
