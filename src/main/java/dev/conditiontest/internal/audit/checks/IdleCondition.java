package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Fault;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.explain.Diagnoses;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.report.Outcome;
import java.util.List;

/** A condition that Spring never calls, or an annotation that its condition never reads. */
public final class IdleCondition {

    private static final Finding.Kind KIND = Finding.Kind.PHASE;

    private IdleCondition() {}

    public static void check(Trials trials) {
        List<Sighting> idle = trials.sightings((subject, condition) -> condition.neverRuns());
        for (Sighting sighting : idle) {
            SubjectNode subject = sighting.subject();
            trials.record(
                    KIND,
                    sighting.label(),
                    sighting.where().trial(),
                    Verdict.of(new Fault(
                            KIND,
                            subject.id(),
                            Diagnoses.neverRuns(subject, sighting.condition()),
                            subject.declaringClass()
                                    + subject.methodName()
                                    + sighting.declaration().label(),
                            sighting.condition().callOutcome() != Outcome.NOT_EVALUATED)));
        }
        if (idle.isEmpty()) {
            trials.record(KIND, "every condition can run", trials.baseline().trial(), Verdict.SOUND);
        }
    }
}
