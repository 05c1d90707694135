package dev.conditiontest.internal.audit.checks.registration;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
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
            boolean hasANamesake = idle.stream()
                            .filter(other -> other.label().equals(one.label()))
                            .count()
                    > 1;
            // If its class has run for another annotation, the subject is at least guarded by that one.
            boolean isMinor = one.condition().callOutcome() != Outcome.NOT_EVALUATED;
            Cause cause = reporter.flaw(subject.declaringClass() + subject.methodName() + annotation);
            Fault fault =
                    new Fault(subject.id(), annotation, cause, Diagnoses.neverRuns(subject, one.condition()), isMinor);
            reporter.report(
                    hasANamesake ? one.label() + ": " + annotation : one.label(), one.where(), Verdict.of(fault));
        }
        if (idle.isEmpty()) {
            reporter.report("every condition can run", seen.baseline(), Verdict.SOUND);
        }
    }
}
