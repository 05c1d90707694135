package dev.conditiontest.internal.audit.report;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.results.Assessment;
import dev.conditiontest.internal.audit.results.AuditFinding;
import dev.conditiontest.internal.audit.results.AuditResult;
import dev.conditiontest.internal.audit.results.NeverActive;
import dev.conditiontest.internal.explain.Words;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/** Turns a result into JUnit's dynamic tests. A finding fails its test, and what shows nothing is aborted. */
public final class AuditTestNodes {

    private AuditTestNodes() {}

    public static Stream<DynamicNode> of(AuditResult result) {
        List<DynamicNode> nodes = new ArrayList<>();
        if (result.hasStarted() && !result.isQuick()) {
            addOneForEachTrial(result, nodes);
        } else {
            addOneForEachCheckAndFinding(result, nodes);
        }
        result.problems().forEach((name, problem) -> nodes.add(failing(name, problem)));
        return nodes.stream();
    }

    private static void addOneForEachTrial(AuditResult result, List<DynamicNode> nodes) {
        nodes.add(passing(Assessment.STARTS));
        Map<Finding.Kind, List<DynamicNode>> byKind = new EnumMap<>(Finding.Kind.class);
        for (AuditResult.JudgedTrial trial : result.trials()) {
            byKind.computeIfAbsent(requireNonNull(result.checks().get(trial.check())), kind -> new ArrayList<>())
                    .add(testOf(trial));
        }
        byKind.forEach((kind, tests) -> nodes.add(DynamicContainer.dynamicContainer(kind.name(), tests)));
        for (NeverActive idle : result.notVerified().neverActive()) {
            if (!idle.isMethod()) {
                String below = idle.below().isEmpty() ? "" : ", nor was " + String.join(" or ", idle.below());
                nodes.add(aborted(
                        idle.name() + " is audited",
                        "It was active in no trial that started" + below + ":\n\n" + idle.why()));
            }
        }
        addGaps(result, nodes);
        nodes.add(passing(result.summary()));
    }

    private static DynamicTest testOf(AuditResult.JudgedTrial trial) {
        String failure = trial.shown().stream()
                .filter(AuditFinding::fails)
                .map(one -> one.kind() + " in " + one.subject() + "\nTrial: " + trial.name() + "\nId: " + one.id()
                        + "\n\n" + one.message())
                .collect(joining("\n\n"));
        if (!failure.isEmpty()) {
            return failing(trial.name(), failure);
        }
        for (AuditFinding finding :
                Stream.concat(trial.shown().stream(), trial.repeated().stream()).toList()) {
            if (finding.counts()) {
                String sameCause = "The same cause as in \"" + finding.trialName() + "\".";
                return aborted(
                        trial.name(),
                        finding.acceptance()
                                .map(reason -> "Accepted: " + reason)
                                .orElse(sameCause));
            }
        }
        return trial.doubt().isEmpty()
                ? passing(trial.name())
                : aborted(trial.name(), "Inconclusive: " + trial.doubt());
    }

    private static void addOneForEachCheckAndFinding(AuditResult result, List<DynamicNode> nodes) {
        if (result.hasStarted()) {
            result.checks().keySet().forEach(check -> nodes.add(testOf(check, result)));
        }
        for (AuditFinding finding : result.findings()) {
            if (finding.fails()) {
                nodes.add(failing(finding.id(), finding.id() + "\n\n" + finding.message()));
            } else if (finding.counts()) {
                nodes.add(aborted(
                        finding.id(), "Accepted: " + finding.acceptance().orElseThrow()));
            }
        }
        addGaps(result, nodes);
    }

    private static void addGaps(AuditResult result, List<DynamicNode> nodes) {
        result.notVerified().gaps().forEach((name, why) -> nodes.add(aborted(name, why)));
    }

    private static DynamicTest testOf(String check, AuditResult result) {
        List<String> reasons = new ArrayList<>();
        int findings = result.open(
                        finding -> finding.counts() && finding.check().equals(check))
                .size();
        if (findings > 0) {
            reasons.add("It has " + Words.count(findings, "finding") + ". Each is a test of its own.");
        }
        for (AuditResult.JudgedTrial trial : result.notVerified().inconclusive()) {
            if (trial.check().equals(check)) {
                reasons.add("Inconclusive: " + trial.name() + ": " + trial.doubt());
            }
        }
        return reasons.isEmpty() ? passing(check) : aborted(check, String.join("\n", reasons));
    }

    private static DynamicTest passing(String name) {
        return DynamicTest.dynamicTest(name, () -> {});
    }

    private static DynamicTest aborted(String name, String reason) {
        return DynamicTest.dynamicTest(name, () -> Assumptions.abort(reason));
    }

    private static DynamicTest failing(String name, String message) {
        return DynamicTest.dynamicTest(name, () -> {
            throw new AssertionError(message);
        });
    }
}
