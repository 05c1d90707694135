package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.model.StartupFailure;
import java.util.Optional;

/** Finds out whether a crash outside the code under test happens without that code too. */
final class OtherCode {

    private OtherCode() {}

    static Optional<String> excuse(Crash crash, Observations seen, TrialEngine engine) {
        // An application answers for all that it configures.
        if (crash.isOnTheWay() || seen.code().isApplication()) {
            return Optional.empty();
        }
        Trial without = crash.trial().with(seen.excluding(seen.code().roots()));
        TrialResult control = engine.control(without);
        Optional<String> failingBean = crash.failure().failingBean();
        if (control instanceof TrialResult.Crashed other
                && !isAlike(crash, other, seen.code())
                && failingBean.isPresent()) {
            // A bean that needs the starter has failed first.
            control = engine.control(without, new Goal.CreateOnly(failingBean.get()));
        }
        if (!(control instanceof Observation)) {
            return Optional.of(whatFailed(crash, seen.code())
                    + ", and no trial could show whether it fails without the starter too."
                    + " Raise trialTimeout.");
        }
        return control instanceof TrialResult.Crashed other && isAlike(crash, other, seen.code())
                ? Optional.of(whatFailed(crash, seen.code())
                        + ". It fails in the same way without the starter: fix that, or exclude it in the test.")
                : Optional.empty();
    }

    private static boolean isAlike(Crash crash, TrialResult.Crashed control, CodeUnderTest code) {
        return Crash.problemOf(crash.failure(), code).equals(Crash.problemOf(control.failure(), code))
                && (crash.failure().missingClass().isPresent()
                        || crash.failure()
                                .failingBean()
                                .equals(control.failure().failingBean()));
    }

    private static String whatFailed(Crash crash, CodeUnderTest code) {
        Optional<StartupFailure.MissingClass> missing =
                crash.failure().missingClass().filter(found -> !found.neededBy().isEmpty());
        if (missing.isPresent()) {
            String needy = missing.get().neededBy();
            String jar = code.classPath()
                    .entryOf(needy)
                    .map(entry -> " in " + entry.name())
                    .orElse("");
            return needy + jar + " needs " + missing.get().className() + ", and is not under test";
        }
        return "what failed is not under test"
                + crash.failure()
                        .failingBean()
                        .flatMap(crash.run()::bean)
                        .map(bean -> ": bean " + bean)
                        .orElse("");
    }
}
