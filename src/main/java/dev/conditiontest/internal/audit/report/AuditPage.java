package dev.conditiontest.internal.audit.report;

import static dev.conditiontest.internal.pages.Html.escape;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.results.CheckManual;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.pages.Html;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Renders {@code index.html}: the verdict, then what was found beside what was not shown. */
final class AuditPage {
    private static final int MOST_OPEN = 5;

    private final List<Entry> entries;
    private final boolean hasSeveralAudits;

    private AuditPage(List<Entry> entries) {
        this.entries = entries;
        this.hasSeveralAudits = entries.stream().map(Entry::audit).distinct().count() > 1;
    }

    static String of(List<Entry> entries, String links) throws IOException {
        AuditPage page = new AuditPage(entries);
        return Html.page(
                AuditPage.class,
                Map.of(
                        "verdict",
                        page.verdict(),
                        "mood",
                        page.open(Entry.Sort.PROBLEM).isEmpty()
                                        && page.open(Entry.Sort.FINDING).isEmpty()
                                ? "passed"
                                : "failed",
                        "limits",
                        page.limits(),
                        "links",
                        links,
                        "problems",
                        page.open(Entry.Sort.PROBLEM).isEmpty()
                                ? ""
                                : page.section("Why the audit itself fails", page.open(Entry.Sort.PROBLEM), ""),
                        "found",
                        page.section("Findings", page.open(Entry.Sort.FINDING), "")
                                + page.section(
                                        "Advice", page.open(Entry.Sort.ADVICE), "It works today, but is fragile.")
                                + page.section(
                                        "Accepted",
                                        entries.stream()
                                                .filter(Entry::isAccepted)
                                                .toList(),
                                        "Known, and so no failure."),
                        "unknown",
                        page.section(
                                        "Inconclusive trials",
                                        page.open(Entry.Sort.INCONCLUSIVE),
                                        "These may hide a fault. Each says what would settle it.")
                                + page.section(
                                        "Never in effect",
                                        page.open(Entry.Sort.NEVER_IN_EFFECT),
                                        "No trial ran these configurations, so nothing is known of them.")
                                + (page.open(Entry.Sort.UNTRIED).isEmpty()
                                        ? ""
                                        : page.section("Untried", page.open(Entry.Sort.UNTRIED), "")),
                        "checks",
                        entries.stream()
                                .map(Entry::check)
                                .filter(check -> !check.isEmpty())
                                .distinct()
                                .sorted()
                                .map(AuditPage::manual)
                                .collect(joining()),
                        "audits",
                        page.open(Entry.Sort.SUMMARY).stream().map(page::audit).collect(joining())));
    }

    private List<Entry> open(Entry.Sort sort) {
        return entries.stream()
                .filter(entry -> entry.sort() == sort && !entry.isAccepted())
                .toList();
    }

    private String verdict() {
        int findings = open(Entry.Sort.FINDING).size();
        int problems = open(Entry.Sort.PROBLEM).size();
        return findings + problems == 0
                ? "Passed: no " + (entries.stream().anyMatch(Entry::isAccepted) ? "new " : "") + "findings"
                : "Failed: " + Words.count(findings, "finding")
                        + (problems == 0 ? "" : ", " + Words.count(problems, "problem") + " with the audit itself");
    }

    private String limits() {
        return "Not shown: " + Words.count(open(Entry.Sort.INCONCLUSIVE).size(), "inconclusive trial") + ", and "
                + Words.count(open(Entry.Sort.NEVER_IN_EFFECT).size(), "configuration")
                + " never in effect."
                + (open(Entry.Sort.UNTRIED).isEmpty() ? "" : " Some changes did not fit into the limit on trials.");
    }

    private String section(String heading, List<Entry> some, String about) {
        return "<h2>" + heading + " <span class=\"count\">" + some.size() + "</span></h2>\n"
                + (some.isEmpty() || !about.isEmpty()
                        ? "<p class=\"muted\">" + (some.isEmpty() ? "None." : about) + "</p>\n"
                        : "")
                + some.stream()
                        .map(entry -> card(entry, some.size() <= MOST_OPEN && !entry.isAccepted()))
                        .collect(joining());
    }

    private String card(Entry entry, boolean isOpen) {
        boolean isFault = !entry.check().isEmpty();
        boolean fails = entry.sort().compareTo(Entry.Sort.FINDING) <= 0 && !entry.isAccepted();
        return "<details class=\"entry side" + (fails ? " missing\"" : "\"") + (isOpen ? " open" : "")
                + "><summary><strong>"
                + escape(isFault ? Names.withoutPackage(entry.subject()) : entry.title()) + "</strong>"
                + (isFault ? " <span class=\"package\">" + escape(entry.check()) + "</span>" : "") + "</summary>\n"
                + (entry.isAccepted() ? "<p>Accepted: " + escape(entry.acceptance()) + "</p>\n" : "")
                + Stream.of(entry.text().split("\n\n"))
                        .map(part -> part.contains("\n  ") || part.startsWith("  ")
                                ? block(part)
                                : "<p>" + escape(part) + "</p>\n")
                        .collect(joining())
                + (isFault
                        ? "<h3>The test that reproduces it</h3>" + block(entry.test())
                                + "<h3>Id</h3><code class=\"id\">" + escape(entry.title()) + "</code>\n"
                                + "<p><a href=\"#check-" + escape(entry.check())
                                + "\">Wrong and right code for this check</a></p>\n"
                        : "")
                + (entry.log().isEmpty()
                        ? ""
                        : "<details><summary>What the trial logged</summary>" + block(entry.log()) + "</details>")
                + (hasSeveralAudits ? "<p class=\"muted\">" + escape(entry.audit()) + "</p>" : "")
                + "</details>\n";
    }

    /** The manual's sections use nothing of Markdown but paragraphs, code blocks and code in a line. */
    private static String manual(String check) {
        String[] parts = CheckManual.sectionOf(check).split("```\\w*", -1);
        return "<h2 id=\"check-" + escape(check) + "\">The check " + escape(check) + "</h2>\n"
                + IntStream.range(0, parts.length)
                        .mapToObj(index -> index % 2 == 1
                                ? block(parts[index].strip())
                                : Stream.of(parts[index].strip().split("\n\n", -1))
                                        .map(text -> "<p>" + escape(text).replaceAll("`([^`]*)`", "<code>$1</code>")
                                                + "</p>\n")
                                        .collect(joining()))
                        .collect(joining());
    }

    private String audit(Entry summary) {
        List<Entry> trials = open(Entry.Sort.TRIAL).stream()
                .filter(trial -> trial.audit().equals(summary.audit()))
                .toList();
        return "<details class=\"subject\"><summary><span class=\"name\">" + escape(summary.audit())
                + "</span> <span class=\"package\">" + escape(summary.title()) + "</span></summary>\n"
                + summary.text()
                        .lines()
                        .map(line -> "<p>" + escape(line) + "</p>")
                        .collect(joining())
                + trials.stream().map(AuditPage::trial).collect(joining("", "<ul>", "</ul></details>\n"));
    }

    private static String trial(Entry trial) {
        String line = escape(trial.title()) + " <span class=\"package\">" + escape(trial.text()) + "</span>";
        return "<li>"
                + (trial.log().isEmpty()
                        ? line
                        : "<details><summary>" + line + "</summary>" + block(trial.log()) + "</details>")
                + "</li>\n";
    }

    private static String block(String text) {
        return "<pre tabindex=\"0\"><code>" + escape(text.stripIndent()) + "</code></pre>\n";
    }
}
