package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.model.Run;

/** Two auto-configurations have a default for one type, and only the alphabet decides which an application gets. */
public final class FallbackFirst extends Check {

    public FallbackFirst() {
        super("fallback-first", Finding.Kind.ORDER, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (Observation where : seen.all()) {
            Run run = where.run();
            for (Displacement lost : Displacement.in(run)) {
                boolean isOwn = seen.code().defines(lost.winner())
                        || seen.code().configurations().contains(lost.loser().className());
                if (isOwn && run.isFallback(lost.winner())) {
                    String subject = seen.code().defines(lost.winner())
                                    && !seen.code()
                                            .configurations()
                                            .contains(lost.loser().className())
                            ? lost.winner().subjectId()
                            : lost.loser().id();
                    reporter.report(new Fault(
                            subject,
                            "beside "
                                    + (subject.equals(lost.loser().id())
                                            ? lost.winner().subjectId()
                                            : lost.loser().id()),
                            lost.cause(),
                            lost.loser().name() + " backs off for "
                                    + lost.winner().source() + ", which is only a fallback itself. Nothing declares"
                                    + " which of the two comes first. Declare the one that"
                                    + " should win before the other."));
                }
            }
        }
    }
}
