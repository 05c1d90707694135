package dev.conditiontest.internal.audit.judging;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.List;
import java.util.Optional;
import org.springframework.util.StringUtils;

/** Says why a trial shows nothing either way, and what would settle it. */
public final class Endings {

    private Endings() {}

    /** Nothing for a trial that started, or that was not run. */
    public static Optional<Verdict.Inconclusive> doubtAbout(TrialResult result) {
        String orPin = orPin(result.trial());
        if (result instanceof TrialResult.TimedOut slow) {
            String why = "it timed out after " + slow.limit().toMillis()
                    + " ms. If a bean waits for a server, set the property that"
                    + " stops it, or use offline(). Otherwise raise trialTimeout.";
            return Optional.of(new Verdict.Inconclusive(Verdict.Reason.TIMED_OUT, why, result.trial()));
        }
        if (result instanceof TrialResult.Exited exited) {
            return Optional.of(new Verdict.Inconclusive(
                    "it called System.exit(" + exited.status() + "), which ended only the trial."
                            + " Set the property that keeps the application running" + orPin + "."));
        }
        if (result instanceof TrialResult.Refused refused) {
            return Optional.of(refusal(refused));
        }
        if (result instanceof TrialResult.NotSetUp notSetUp) {
            Throwable error = notSetUp.error();
            String problem = error instanceof InvalidTestException
                    ? String.valueOf(error.getMessage())
                    : Causes.describe(Causes.root(error));
            return Optional.of(new Verdict.Inconclusive(
                    "it cannot be set up. " + Secrets.maskPatterns(problem.replace(Setting.AUDIT + ": ", ""))));
        }
        if (result instanceof TrialResult.Crashed crashed) {
            return Optional.of(new Verdict.Inconclusive(
                    "it starts in some runs and fails in others. Make it independent of earlier runs.\n"
                            + FailureText.causes(crashed.run())));
        }
        return Optional.empty();
    }

    static Verdict.Inconclusive excused(Verdict.Reason reason, String why, Crash crash) {
        String text = why + "\n" + FailureText.causes(crash.run())
                + crash.result().unlistedSource().map(source -> "\n" + source).orElse("");
        return new Verdict.Inconclusive(
                reason,
                text,
                List.of(
                        why,
                        crash.isOnTheWay() ? crash.cause() : crash.failure().rootCause()));
    }

    static Verdict.Inconclusive unrepeatable(Trial trial, Crash crash) {
        String why = "the application starts only once in a JVM " + trial.describe()
                + ", so an earlier trial has left something behind."
                + " Have the bean release it when its context closes" + orPin(trial) + ".";
        return excused(Verdict.Reason.OTHER, why, crash);
    }

    private static Verdict.Inconclusive refusal(TrialResult.Refused refused) {
        String address = refused.address().toString();
        String remedy = refused.trial().all(Change.Property.class).stream()
                .filter(Change.Property::isMadeUp)
                .findFirst()
                .map(change -> StringUtils.capitalize(ExternalResources.needsARealValue(change)))
                .orElse("Allow it with offline(" + Names.quoted(address) + ")" + orPin(refused.trial()) + ".");
        return new Verdict.Inconclusive(
                Verdict.Reason.OTHER,
                "it tried to reach " + address + ", and the trial is offline. " + remedy,
                address);
    }

    /** The other remedy: a property that the test sets is never changed. */
    static String orPin(Trial trial) {
        List<String> keys = trial.all(Change.Property.class).stream()
                .map(Change.Property::key)
                .toList();
        return keys.isEmpty()
                ? ""
                : ", or set " + String.join(" or ", keys) + " in the test so that the audit leaves it alone";
    }
}
