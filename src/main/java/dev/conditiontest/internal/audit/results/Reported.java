package dev.conditiontest.internal.audit.results;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.text.SecretCollector;
import dev.conditiontest.internal.text.Secrets;
import java.util.Comparator;
import java.util.Optional;

/**
 * A fault as one check found it in one trial.
 *
 * @param trial empty for a fault in what the code declares
 * @param test one that fails until the fault is fixed
 * @param log what the trial printed
 */
record Reported(Check check, String trialName, Optional<Trial> trial, Fault fault, String test, String log) {

    /** Of the faults of one cause, the first stands for all, whichever trial ran first. */
    static final Comparator<Reported> PRECEDENCE = Comparator.comparing(Reported::isAdvice)
            .thenComparing(
                    one -> one.trial().map(changed -> changed.changes().size()).orElse(0))
            // A switch is the likeliest way for a user to come upon it.
            .thenComparing(one -> one.check().kind() != Finding.Kind.TOGGLE)
            .thenComparing(Reported::id);

    static Reported of(Check check, String trialName, Optional<TrialResult> result, Fault fault) {
        Optional<Trial> trial = result.map(TrialResult::trial);
        String test = Reproduction.of(check, idOf(check, trial, fault), fault, result);
        return new Reported(
                check,
                trialName,
                trial,
                fault,
                test,
                result.map(TrialResult::log).orElse(""));
    }

    String id() {
        return idOf(check, trial, fault);
    }

    /** Version 0.3.0 also masked the values that the audit had chosen, and such an id must go on matching. */
    boolean hasId(String id) {
        return id().equals(id) || Secrets.maskPatterns(id()).equals(id);
    }

    boolean isAdvice() {
        return check.severity() == Check.Severity.ADVICE || fault.isMinor();
    }

    String explanation() {
        return masked(fault.message(), trial);
    }

    /** What the audit has chosen in that trial is no secret. */
    static String masked(String text, Optional<Trial> trial) {
        SecretCollector secrets = new SecretCollector();
        trial.ifPresent(changes ->
                changes.all(Change.Property.class).forEach(change -> secrets.disclose(change.key(), change.value())));
        return secrets.secrets().mask(text);
    }

    /** In a baseline, a hash sign after a space begins the reason. */
    private static String idOf(Check check, Optional<Trial> trial, Fault fault) {
        return masked(check.name() + " " + fault.subject() + " " + fault.trigger(), trial)
                .strip()
                .replaceAll("\\s+", " ")
                .replace(" #", "#");
    }
}
