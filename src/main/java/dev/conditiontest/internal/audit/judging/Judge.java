package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialRunner;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.Role;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A crash that the starter causes is its fault, unless the run has evidence for an excuse. Where that conflicts, it is
 * tried.
 */
public final class Judge {
    private final Observations known;
    private final TrialRunner runner;
    private final Map<Set<Change>, Optional<Observation>> tried = new HashMap<>();

    public Judge(Observations known, TrialRunner runner) {
        this.known = known;
        this.runner = runner;
    }

    /** Nothing if it is a fault of the code under test. */
    public Optional<Verdict> excuse(Crash crash) {
        FailingCode failing = new FailingCode(crash, known.code());
        Excuses excuses = new Excuses(crash, known, failing);
        return excuses.certain()
                .or(() -> excuses.likely().filter(excuse -> !goesAwayWithBeans(crash, failing)))
                .or(() -> crash.isOnTheWay() ? Optional.empty() : anothersFault(crash))
                .map(why -> new Verdict.Inconclusive(
                        why + "\n" + FailureText.causes(crash.run())
                                + FailureText.unlistedSource(crash.run())
                                        .map(source -> "\n" + source)
                                        .orElse(""),
                        List.of(
                                why,
                                crash.isOnTheWay()
                                        ? crash.cause()
                                        : crash.failure().rootCause())));
    }

    private boolean goesAwayWithBeans(Crash crash, FailingCode failing) {
        List<Change.Bean> beans = failing.lookupsInVain().stream()
                .filter(known.code()::canMock)
                .map(type -> known.ownBean(type).as(Change.Bean.Role.OBLIGING))
                .toList();
        return !beans.isEmpty()
                && !failing.calledAMock()
                && run("a control with more beans", crash.trial().with(beans))
                        .filter(Observation::started)
                        .isPresent();
    }

    private Optional<String> anothersFault(Crash crash) {
        Optional<Observation> control = run(
                "a control without the starter",
                crash.trial().with(known.excluding(known.code().scenario().classesOf(Role.UNDER_TEST))));
        String what = crash.failure()
                .missingClass()
                .filter(missing -> !missing.neededBy().isEmpty())
                .map(missing -> missing.neededBy()
                        + known.code()
                                .classPath()
                                .entryOf(missing.neededBy())
                                .map(jar -> " in " + jar.name())
                                .orElse("")
                        + " needs " + missing.className() + ", and is not under test")
                .orElse("what failed is not under test"
                        + crash.failure()
                                .failingBean()
                                .flatMap(crash.run()::bean)
                                .map(bean -> ": bean " + bean)
                                .orElse(""));
        return control.isEmpty()
                ? Optional.of(what
                        + ", and no trial could show whether it fails without"
                        + " the starter too. Raise maxTrials or trialTimeout.")
                : control.filter(without -> !without.started())
                        .map(without ->
                                what + ". It fails without the starter too: mend that, or exclude it in the test.");
    }

    private Optional<Observation> run(String name, Trial trial) {
        return tried.computeIfAbsent(trial.asSet(), key -> {
            try {
                return runner.hasRoom() ? Optional.of(runner.run(name, trial)) : Optional.empty();
            } catch (TrialRunner.NoRun unknown) {
                // The crash stays inconclusive.
                return Optional.empty();
            }
        });
    }
}
