package dev.conditiontest.internal.audit.report;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.results.AuditFinding;
import dev.conditiontest.internal.audit.results.AuditResult;
import dev.conditiontest.internal.audit.results.NotVerified;
import dev.conditiontest.internal.explain.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What an audit prints. */
public final class ConsoleText {

    private static final int MOST_NAMES = 10;

    private ConsoleText() {}

    public static String of(AuditResult result, String testName) {
        List<String> lines = new ArrayList<>();
        result.open(AuditFinding::counts).forEach(finding -> lines.add(lineOf("Finding", finding)));
        result.open(finding -> !finding.counts()).forEach(advice -> lines.add(lineOf("Advice", advice)));
        lines.add("Audit in " + testName + ": " + result.summary());
        lines.add(statusOf(result));
        lines.addAll(notVerified(result.notVerified()));
        lines.addAll(result.remarks());
        return String.join("\n", lines);
    }

    /** A line for each sort of thing that was not verified. */
    public static List<String> notVerified(NotVerified what) {
        List<String> lines = new ArrayList<>();
        addLine(
                "inconclusive",
                what.inconclusive().stream().map(AuditResult.JudgedTrial::name).toList(),
                lines);
        addLine(
                "never active",
                Stream.concat(what.neverActiveConfigurations().stream(), what.neverActiveMethods().stream())
                        .toList(),
                lines);
        List<String> untried = new ArrayList<>(what.untriedChanges());
        if (what.untriedPairs() > 0) {
            untried.add(0, Words.count(what.untriedPairs(), "pair") + " of changes");
        }
        addLine("over the limit on trials", untried, lines);
        what.gaps().values().forEach(why -> lines.add("Not verified: " + why));
        return lines;
    }

    private static String statusOf(AuditResult result) {
        String status = switch (result.status()) {
            case PASSED -> "Passed.";
            case FAILED -> "Failed.";
            case INCOMPLETE -> "Incomplete.";
        };
        return "Result: " + status + (result.isQuick() ? " A quick audit tries no pairs of changes." : "");
    }

    private static String lineOf(String label, AuditFinding finding) {
        return label + ", " + finding.kind() + " in " + finding.subject() + ": " + finding.headline();
    }

    private static void addLine(String why, List<String> names, List<String> lines) {
        if (!names.isEmpty()) {
            String rest = names.size() > MOST_NAMES ? "; and " + (names.size() - MOST_NAMES) + " more" : "";
            lines.add("Not verified, " + why + ": "
                    + names.stream().limit(MOST_NAMES).collect(joining("; ")) + rest + ".");
        }
    }
}
