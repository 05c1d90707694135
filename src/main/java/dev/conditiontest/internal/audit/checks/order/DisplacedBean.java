package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.model.Run;
import java.util.stream.Stream;

/** A starter's own bean makes another auto-configuration's default back off, or would if it came a little earlier. */
public final class DisplacedBean extends Check {

    public DisplacedBean() {
        super("displaced-bean", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        for (Observation where : seen.uncovering()) {
            Run run = where.run();
            for (Displacement lost : Stream.concat(
                            Displacement.in(run).stream(), Displacement.avoidedByLuckIn(run).stream())
                    .toList()) {
                if (code.defines(lost.winner())
                        && !code.configurations().contains(lost.loser().className())
                        && !run.isFallback(lost.winner())) {
                    reporter.report(lost.winner().subjectId(), "", messageOf(lost));
                }
            }
        }
    }

    private static String messageOf(Displacement lost) {
        String effect = lost.loser().isActive()
                ? " would make " + lost.loser().name() + " back off if it came first, and nothing declares their order"
                : " makes " + lost.loser().name() + " back off";
        return lost.winner().source() + effect
                + ", so an application loses that. If the bean is for the starter alone, declare it"
                + " @Bean(defaultCandidate = false) and inject it by a qualifier. If it is meant to take over,"
                + " declare the starter before the other.";
    }
}
