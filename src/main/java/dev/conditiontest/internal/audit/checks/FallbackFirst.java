package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.Run;

/** Two auto-configurations have a default for one type, and only the alphabet decides which an application gets. */
public final class FallbackFirst {

    private FallbackFirst() {}

    public static void check(Trials trials) {
        for (Reached where : trials.reached()) {
            Run run = where.run();
            for (Displacement lost : Displacement.in(run)) {
                boolean isOwn = trials.code().defines(lost.winner())
                        || trials.code().configurations().contains(lost.loser().className());
                if (isOwn && run.isFallback(lost.winner())) {
                    String subject = trials.code().defines(lost.winner())
                                    && !trials.code()
                                            .configurations()
                                            .contains(lost.loser().className())
                            ? lost.winner().subjectId()
                            : lost.loser().id();
                    trials.advise(
                            Finding.Kind.ORDER,
                            subject,
                            lost.loser().name() + " backs off for "
                                    + lost.winner().source() + ", which is only a fallback itself. Nothing declares"
                                    + " which of the two comes first. Declare the one that"
                                    + " should win before the other.",
                            lost.cause());
                }
            }
        }
    }
}
