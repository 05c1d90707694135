package dev.conditiontest.internal.audit.results;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.running.Trial;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.text.Secrets;
import java.util.Comparator;
import java.util.Optional;

/**
 * A fault as one check found it in one trial.
 *
 * @param trial empty for a fault in what the code declares
 */
public record Reported(Check by, String trialName, Optional<Trial> trial, Fault fault) implements Finding {
    /** Of the faults of one cause, the first stands for all, whichever trial ran first. */
    static final Comparator<Reported> PRECEDENCE = Comparator.comparing(Reported::isAdvice)
            .thenComparing(
                    one -> one.trial().map(changed -> changed.changes().size()).orElse(0))
            .thenComparing(Reported::id);

    @Override
    public Kind kind() {
        return by.kind();
    }

    @Override
    public String check() {
        return by.name();
    }

    @Override
    public String subject() {
        return fault.subject();
    }

    /** In a baseline, a hash sign after a space begins the reason. */
    @Override
    public String id() {
        return Secrets.maskPatterns(check() + " " + subject() + " " + fault.trigger())
                .strip()
                .replaceAll("\\s+", " ")
                .replace(" #", "#");
    }

    @Override
    public String message() {
        return Secrets.maskPatterns(
                Words.paragraphs(fault.message(), trial.map(Trial::reproduction).orElse("")));
    }

    public boolean isAdvice() {
        return by.severity() == Check.Severity.ADVICE || fault.isMinor();
    }

    @Override
    public String toString() {
        return kind() + " " + subject() + ": " + message();
    }
}
