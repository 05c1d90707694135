package dev.conditiontest.internal.audit.results;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.explain.Words;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * All that an audit has come to. The console, JUnit's tests, the page and the SARIF file are all made of this.
 *
 * @param hasStarted whether the test's own configuration started
 * @param findings with the advice, and with those that are accepted
 * @param checks the names of those that ran, each with its kind
 * @param problems what is wrong with the audit itself, by the name of the test that reports it
 */
public record AuditResult(
        boolean hasStarted,
        boolean isQuick,
        Extent extent,
        List<AuditFinding> findings,
        Map<String, Finding.Kind> checks,
        List<JudgedTrial> trials,
        NotVerified notVerified,
        Map<String, String> problems,
        List<String> remarks,
        ProfileTable profiles,
        String baselineLog) {

    /** The three results. */
    public enum Status {
        /** Nothing was found, and nothing was left unverified. */
        PASSED,
        FAILED,
        INCOMPLETE
    }

    /** How far the audit got. Supplementary trials do not count towards {@code maxTrials}. */
    public record Extent(int conditionsReached, int conditions, int trials, int supplementaryTrials) {}

    /**
     * One trial, or one thing that a check looked at.
     *
     * @param shown the findings that it stands for
     * @param repeated those that another trial stands for
     * @param doubt why it is inconclusive, or empty
     */
    public record JudgedTrial(
            String check,
            String name,
            boolean hasChanges,
            List<AuditFinding> shown,
            List<AuditFinding> repeated,
            String doubt,
            String log) {}

    public Status status() {
        if (!problems.isEmpty() || findings.stream().anyMatch(AuditFinding::fails)) {
            return Status.FAILED;
        }
        return notVerified.isEmpty() ? Status.PASSED : Status.INCOMPLETE;
    }

    /** Those that are not accepted. */
    public List<AuditFinding> open(Predicate<AuditFinding> which) {
        return findings.stream()
                .filter(finding -> finding.acceptance().isEmpty() && which.test(finding))
                .toList();
    }

    public String summary() {
        String reach = hasStarted
                ? extent.conditionsReached() + " of " + Words.count(extent.conditions(), "condition") + " reached in "
                        + Words.count(extent.trials(), "trial")
                : "Nothing was tried";
        int accepted = findings.size() - open(finding -> true).size();
        int neverActive = notVerified.neverActiveConfigurations().size();
        return reach + ". " + Words.count(open(AuditFinding::counts).size(), "finding") + ", "
                + Words.count(open(finding -> !finding.counts()).size(), "piece") + " of advice, "
                + Words.count(notVerified.inconclusive().size(), "inconclusive trial") + "."
                + (accepted == 0 ? "" : " " + accepted + " accepted.")
                + (neverActive == 0 ? "" : " " + Words.count(neverActive, "configuration") + " never active.")
                + notVerified.overTheLimit().map(sentence -> " " + sentence).orElse("");
    }
}
