package dev.conditiontest.internal.audit.results;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Traces;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.explain.TestMethod;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A fault as one check found it in one trial.
 *
 * @param trial empty for a fault in what the code declares
 * @param trace what came of that trial
 */
public record Reported(Check by, String trialName, Optional<Trial> trial, Optional<Traces.Trace> trace, Fault fault)
        implements Finding {
    /** Of the faults of one cause, the first stands for all, whichever trial ran first. */
    static final Comparator<Reported> PRECEDENCE = Comparator.comparing(Reported::isAdvice)
            .thenComparing(
                    one -> one.trial().map(changed -> changed.changes().size()).orElse(0))
            // A switch is the likeliest way for a user to come upon it.
            .thenComparing(one -> one.kind() != Kind.TOGGLE)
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
        return Words.paragraphs(
                explanation(),
                "The manual has wrong and right code for this check: " + CheckManual.linkTo(check()),
                "To reproduce this, add to a test with the same annotations:",
                test().lines().map(line -> line.isEmpty() ? "" : "  " + line).collect(joining("\n")));
    }

    /** The cause and the fix. */
    public String explanation() {
        return Secrets.maskPatterns(fault.message());
    }

    /** A test that fails until the fault is mended. Where no single run shows the fault, it asks the audit. */
    public String test() {
        Trial changed = trial.orElse(Trial.UNCHANGED);
        String name = Names.simple(subject()).replaceFirst(".*#", "") + " works "
                + changed.describe().replaceAll("\\b([a-z]\\w*\\.)+", "");
        return assertion()
                .map(assertion -> new TestMethod(
                        changed.annotations(), name, TestMethod.REPORT, List.of(assertion), changed.members()))
                .orElseGet(() -> new TestMethod(
                        List.of(),
                        name + " by " + check(),
                        "ConditionAudit audit",
                        List.of("assertThat(audit.kinds(Finding.Kind." + kind()
                                + ").strict().findings()).map(Finding::id)\n            .doesNotContain("
                                + Names.quoted(id()) + ")"),
                        List.of()))
                .source();
    }

    private Optional<String> assertion() {
        boolean isAboutItsState = fault.cause() instanceof Cause.Stays || fault.cause() instanceof Cause.Unordered;
        return trace.flatMap(seen -> seen.crashed()
                ? Optional.of("assertThat(report).hasStarted()")
                : Optional.ofNullable(seen.inEffect().get(subject()))
                        .filter(unused -> isAboutItsState)
                        .map(wasInEffect ->
                                TestMethod.assertOn(subject()) + (wasInEffect ? ".isInactive()" : ".isActive()")));
    }

    public boolean isAdvice() {
        return by.severity() == Check.Severity.ADVICE || fault.isMinor();
    }

    @Override
    public String toString() {
        return kind() + " " + subject() + ": " + message();
    }
}
