package dev.conditiontest.internal.audit.exploring;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import java.util.List;
import java.util.Optional;

/**
 * A check that says what to change. The {@link Explorer} makes the changes, and a crash with no excuse is a finding.
 */
public abstract class VaryingCheck extends Check {

    protected VaryingCheck(String name, Finding.Kind kind) {
        super(name, kind, Severity.FINDING);
    }

    /** What could be changed, given what the code read in that trial. */
    protected abstract List<Step> steps(Observation from, Observations seen);

    /** The first sentences of a finding. They name all the changes that the crash needs. */
    protected abstract String headline(Step step, Crash crash, Observations seen);

    /** What is wrong with the step's trial apart from a crash. */
    protected Optional<Verdict> judge(Step step, Observation result, Observations seen) {
        return Optional.empty();
    }

    /** Whether its trials are ordinary applications, from which further changes start. */
    protected boolean leadsOn() {
        return true;
    }

    @Override
    public void run(Observations seen, Reporter reporter) {}

    /** The changes beside the step's, with a space before them. It is empty if the step alone causes the crash. */
    protected static String otherChanges(Step step, Crash crash) {
        String others = crash.changesBut(step.changes());
        return others.isEmpty() ? "" : " " + others;
    }
}
