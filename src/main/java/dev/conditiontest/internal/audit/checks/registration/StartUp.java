package dev.conditiontest.internal.audit.checks.registration;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;

/**
 * The context crashes with the test's own configuration. The audit reports that before it tries or checks anything
 * else.
 */
public final class StartUp extends Check {

    public StartUp() {
        super("start-up", Finding.Kind.REGISTRATION, Severity.FINDING);
    }

    /** Checks run only once the context has started, so there is nothing left to look at. */
    @Override
    public void run(Observations seen, Reporter reporter) {}
}
