package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.Optional;

/** {@code @ConditionalOnBean} guards a bean that can take only one of the beans that it asks for. */
public final class TwoCandidates {

    private static final Finding.Kind KIND = Finding.Kind.BACK_OFF;

    private TwoCandidates() {}

    public static void check(Trials trials) {
        for (Sighting sighting : trials.sightings((subject, condition) -> subject.isActive()
                && condition.declaration().is("ConditionalOnBean")
                && condition.outcome() == Outcome.MATCHED)) {
            Reached where = sighting.where();
            // Of a bean that the starter itself defines, an application has no reason to have two.
            sighting.subject().flatten().stream()
                    .flatMap(member -> where.injectionsInto(member).stream())
                    .map(Wiring.Injection::type)
                    .distinct()
                    .filter(type -> sighting.searchedTypes().contains(type)
                            && trials.canName(type)
                            && sighting.condition().foundBeans().stream().noneMatch(trials.code()::defines))
                    .forEach(type -> trySecond(trials, sighting, type));
        }
    }

    private static void trySecond(Trials trials, Sighting sighting, String type) {
        Trial trial =
                sighting.where().trial().withOwnBean(type, "second" + Names.simple(type), Optional.empty(), false);
        trials.attempt(
                KIND,
                sighting.subject().name() + " with two of " + Names.simple(type),
                trial,
                run -> trials.judgeCrash(
                        run,
                        trial,
                        sighting.where(),
                        crash -> crash.culprit()
                                .filter(culprit -> crash.failure()
                                        .beanProblem()
                                        .filter(problem -> problem.kind() == StartupFailure.BeanProblem.Kind.AMBIGUOUS)
                                        .isPresent())
                                .map(culprit -> crash.fault(
                                                KIND,
                                                sighting.subject().id(),
                                                sighting.label() + " matches for two beans of type "
                                                        + Names.simple(type)
                                                        + ", and then the application fails to start. Use"
                                                        + " @ConditionalOnSingleCandidate:")
                                        .asAdvice())
                                .orElse(Verdict.SOUND)));
    }
}
