package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import java.util.List;
import java.util.Optional;

/** The same application without the code under test, to see what that does to other auto-configurations. */
final class WithoutTheStarter {

    private WithoutTheStarter() {}

    /** Nothing if it does not start, as when the test's own configuration needs the starter. */
    static Optional<Run> runOf(Observation with, Observations seen, Reporter reporter) {
        Trial without = with.trial().with(seen.excluding(seen.code().roots()));
        return reporter.control(with.trial().nameOf("without the starter"), without, Goal.START)
                .filter(Observation::started)
                .map(Observation::run);
    }

    /** The auto-configurations of other code. */
    static List<Root> othersIn(Run run) {
        return run.roots().stream()
                .filter(root -> root.role() == Role.SUPPORTING)
                .toList();
    }
}
