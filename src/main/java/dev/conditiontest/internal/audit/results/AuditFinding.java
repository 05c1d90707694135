package dev.conditiontest.internal.audit.results;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.explain.Words;
import java.util.Optional;

/**
 * One cause, with all that triggers it.
 *
 * @param trigger what sets it off, as in its id
 * @param isAdvice whether it works today, and is only fragile
 * @param counts whether it fails the audit unless it is accepted
 * @param explanation the cause and the fix
 * @param test one that fails until the fault is fixed
 * @param acceptance the user's reason, if it is accepted
 */
public record AuditFinding(
        Finding.Kind kind,
        String check,
        String subject,
        String id,
        String trigger,
        boolean isAdvice,
        boolean counts,
        String explanation,
        String test,
        String trialName,
        String log,
        Optional<String> acceptance)
        implements Finding {

    public boolean fails() {
        return counts && acceptance.isEmpty();
    }

    /** Its first line, as a sentence. */
    public String headline() {
        return explanation.lines().findFirst().orElse("").replaceFirst(":$", ".");
    }

    @Override
    public String message() {
        return Words.paragraphs(
                explanation,
                CheckManual.pointerTo(check),
                "To reproduce this, add to a test with the same annotations:",
                test.lines().map(line -> line.isEmpty() ? "" : "  " + line).collect(joining("\n")));
    }

    @Override
    public String toString() {
        return kind + " " + subject + ": " + message();
    }
}
