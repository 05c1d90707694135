package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.StartupFailure;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Picks the changes of a crashed trial that have left a trace in the crash. If a control trial with only these fails
 * alike, that saves most of the search for the changes that it needs. If not, nothing is lost but that trial.
 */
final class Suspects {
    private Suspects() {}

    static Trial in(Crash crash, Observations seen, TrialEngine engine) {
        Set<Change> suspects = new HashSet<>(activating(crash.culprit(), crash, seen));
        for (String name : beansInvolvedIn(crash)) {
            crash.trial().all(Change.Bean.class).stream()
                    .filter(bean -> bean.name().equals(name))
                    .forEach(suspects::add);
            crash.run().bean(name).ifPresent(bean -> suspects.addAll(activating(bean.subjectId(), crash, seen)));
        }
        if (crash.failure().missingClass().isPresent()) {
            suspects.addAll(crash.trial().absences());
        }
        suspects.addAll(removingTheMissingBean(crash, seen, engine));
        return new Trial(crash.trial().changes().stream()
                .filter(change -> suspects.contains(change) || !change.isTrigger())
                .toList());
    }

    private static List<Change> activating(String subjectId, Crash crash, Observations seen) {
        for (Observation where : seen.all()) {
            if (where.run().isActive(subjectId)
                    && crash.trial().asSet().containsAll(where.trial().changes())) {
                return where.trial().changes();
            }
        }
        return List.of();
    }

    private static Set<String> beansInvolvedIn(Crash crash) {
        Set<String> beans = new HashSet<>(crash.failure().failingBeans());
        crash.failure().beanProblem().ifPresent(problem -> beans.addAll(problem.candidates()));
        List<Activity.MockCall> calls = crash.result().activity().mockCalls();
        if (!calls.isEmpty() && crash.result().isThrownByCode()) {
            beans.add(calls.get(calls.size() - 1).bean());
        }
        return beans;
    }

    /** Those of the first trial that started without a bean which the unchanged test has. */
    private static List<Change> removingTheMissingBean(Crash crash, Observations seen, TrialEngine engine) {
        Optional<StartupFailure.BeanProblem> missing = crash.failure().missingBean();
        if (missing.isEmpty() || seen.baseline().run().beans().stream().noneMatch(missing.get()::isAbout)) {
            return List.of();
        }
        for (TrialResult known : engine.known()) {
            if (known instanceof TrialResult.Started started
                    && crash.trial().asSet().containsAll(started.trial().changes())
                    && started.run().beans().stream().noneMatch(missing.get()::isAbout)) {
                return started.trial().changes();
            }
        }
        return List.of();
    }
}
