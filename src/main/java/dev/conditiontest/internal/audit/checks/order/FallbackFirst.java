package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;

/** Two auto-configurations have a default for one type, and only the alphabet decides which an application gets. */
public final class FallbackFirst extends Check {

    public FallbackFirst() {
        super("fallback-first", Finding.Kind.ORDER, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (Observation where : seen.all()) {
            for (Displacement lost : Displacement.in(where.run())) {
                boolean isTheLoserOwn =
                        seen.code().configurations().contains(lost.loser().className());
                if ((isTheLoserOwn || seen.code().defines(lost.winner()))
                        && where.run().isFallback(lost.winner())) {
                    String own =
                            isTheLoserOwn ? lost.loser().id() : lost.winner().subjectId();
                    String other = isTheLoserOwn
                            ? lost.winner().subjectId()
                            : lost.loser().id();
                    reporter.report(new Fault(
                            own,
                            "beside " + other,
                            lost.cause(),
                            lost.loser().name() + " backs off for "
                                    + lost.winner().source()
                                    + ", which is only a fallback itself. Nothing declares which of the two comes"
                                    + " first. Declare the one that should"
                                    + " win before the other."));
                }
            }
        }
    }
}
