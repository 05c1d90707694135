package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.model.Run;
import java.util.stream.Stream;

/** A starter's own bean makes another auto-configuration's default back off, or would if it came a little earlier. */
public final class DisplacedBean extends Check {

    public DisplacedBean() {
        super("displaced-bean", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (Observation where : seen.uncovering()) {
            Run run = where.run();
            Stream<Displacement> byLuck = run.subjects().stream()
                    .flatMap(subject -> subject.conditionsWithMembers()
                            .filter(condition -> condition.backsOff())
                            .flatMap(condition -> condition.laterBeans().stream())
                            .flatMap(bean -> Displacement.between(run, subject, bean).stream()));
            Stream.concat(Displacement.in(run).stream(), byLuck)
                    .filter(lost -> seen.code().defines(lost.winner())
                            && !seen.code()
                                    .configurations()
                                    .contains(lost.loser().className())
                            && !run.isFallback(lost.winner()))
                    .forEach(lost -> reporter.report(
                            lost.winner().subjectId(),
                            "",
                            lost.winner().source() + (lost.loser().isActive() ? " would make " : " makes ")
                                    + lost.loser().name() + " back off"
                                    + (lost.loser().isActive()
                                            ? " if it came first, and nothing declares their order"
                                            : "")
                                    + ", so an application loses that. If the bean is for the starter alone, declare"
                                    + " it @Bean(defaultCandidate = false) and inject it by a qualifier. If it is"
                                    + " meant to take over, declare the starter before the other."));
        }
    }
}
