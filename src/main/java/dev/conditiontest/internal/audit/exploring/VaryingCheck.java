package dev.conditiontest.internal.audit.exploring;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * A check that says what to change. The {@link Explorer} makes the changes, and a crash with no excuse is a finding.
 */
public abstract class VaryingCheck extends Check {
    protected VaryingCheck(String name, Finding.Kind kind) {
        super(name, kind, Severity.FINDING);
    }

    /** What could be changed, given what the code read in that run. */
    protected abstract Stream<Step> steps(Observation from, Observations seen);

    /** The first words of a finding. */
    protected abstract String headline(Step step, Crash crash, Observations seen);

    /** What is wrong with the step's run apart from a crash. */
    protected Optional<Verdict> judge(Step step, Observation result, Observations seen) {
        return Optional.empty();
    }

    /** Whether its runs are ordinary ones, from which further changes start. */
    protected boolean leadsOn() {
        return true;
    }

    @Override
    public void run(Observations seen, Reporter reporter) {}
}
