package dev.conditiontest.internal.audit.results;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.explain.TestMethod;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;

/** Writes a test that fails until a fault is fixed. */
final class Reproduction {

    private Reproduction() {}

    /** Where no single run shows the fault, the test asks the audit. */
    static String of(Check check, String id, Fault fault, Optional<TrialResult> result) {
        Trial trial = result.map(TrialResult::trial).orElse(Trial.UNCHANGED);
        String name = Names.simple(fault.subject()).replaceFirst(".*#", "") + " works "
                + trial.describe().replaceAll("\\b([a-z]\\w*\\.)+", "");
        Optional<String> assertion = result.flatMap(ending -> assertionOn(ending, fault));
        if (assertion.isPresent()) {
            return new TestMethod(
                            trial.annotations(), name, TestMethod.REPORT, List.of(assertion.get()), trial.members())
                    .source();
        }
        String asksTheAudit = "assertThat(audit.kinds(Finding.Kind." + check.kind()
                + ").strict().findings()).map(Finding::id)\n" + "            .doesNotContain(" + Names.quoted(id) + ")";
        return new TestMethod(
                        List.of(),
                        name + " by " + check.name(),
                        "ConditionAudit audit",
                        List.of(asksTheAudit),
                        List.of())
                .source();
    }

    private static Optional<String> assertionOn(TrialResult result, Fault fault) {
        if (result instanceof TrialResult.Crashed) {
            return Optional.of("assertThat(report).hasStarted()");
        }
        boolean isAboutItsState = fault.cause() instanceof Cause.Stays || fault.cause() instanceof Cause.Unordered;
        if (!isAboutItsState
                || !(result instanceof TrialResult.Started started)
                || started.run().subjects(Role.UNDER_TEST).stream()
                        .noneMatch(subject -> subject.id().equals(fault.subject()))) {
            return Optional.empty();
        }
        return Optional.of(TestMethod.assertOn(fault.subject())
                + (started.run().isActive(fault.subject()) ? ".isInactive()" : ".isActive()"));
    }
}
