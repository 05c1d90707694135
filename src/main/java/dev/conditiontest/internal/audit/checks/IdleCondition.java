package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.explain.Diagnoses;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.List;

/** Reports the conditions that Spring never calls. It needs no trial. */
public record IdleCondition(Trials trials) implements Runnable {

    private static final Finding.Kind KIND = Finding.Kind.PHASE;

    @Override
    public void run() {
        List<Trials.Sighting> idle = trials.sightings((subject, condition) -> condition.neverRuns());
        for (Trials.Sighting sighting : idle) {
            SubjectNode subject = sighting.subject();
            String label = sighting.condition().declaration().label();
            trials.record(
                    KIND,
                    label + " on " + subject.name(),
                    sighting.where().situation(),
                    Verdict.fault(
                            KIND,
                            subject.id(),
                            Diagnoses.neverRuns(subject, sighting.condition()),
                            subject.declaringClass() + subject.methodName() + label));
        }
        if (idle.isEmpty()) {
            trials.record(KIND, "every condition can run", trials.baseline().situation(), Verdict.SOUND);
        }
    }
}
