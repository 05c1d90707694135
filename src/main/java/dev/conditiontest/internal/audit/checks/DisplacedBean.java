package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.Run;
import java.util.stream.Stream;

/** A starter's own bean makes another auto-configuration's default back off, or would if it came a little earlier. */
public final class DisplacedBean {

    private DisplacedBean() {}

    public static void check(Trials trials) {
        for (Reached where : trials.uncovering()) {
            Run run = where.run();
            Stream<Displacement> byLuck = run.subjects().stream()
                    .flatMap(subject -> subject.conditionsWithMembers()
                            .filter(condition -> condition.declaration().is("ConditionalOnMissingBean"))
                            .flatMap(condition -> condition.laterBeans().stream())
                            .flatMap(bean -> Displacement.between(run, subject, bean).stream()));
            Stream.concat(Displacement.in(run).stream(), byLuck)
                    .filter(lost -> trials.code().defines(lost.winner())
                            && !trials.code()
                                    .configurations()
                                    .contains(lost.loser().className())
                            && !run.isFallback(lost.winner()))
                    .forEach(lost -> trials.advise(
                            Finding.Kind.BACK_OFF,
                            lost.winner().subjectId(),
                            lost.winner().source() + (lost.loser().isActive() ? " would make " : " makes ")
                                    + lost.loser().name() + " back off"
                                    + (lost.loser().isActive()
                                            ? " if it came first, and nothing declares their order"
                                            : "")
                                    + ", so an application loses that. If the bean is for the starter alone, declare"
                                    + " it @Bean(defaultCandidate = false) and inject it by a qualifier. If it is"
                                    + " meant to take over, declare the starter before the other.",
                            lost.winner().subjectId() + " displaces"));
        }
    }
}
