package dev.conditiontest.internal.audit.report;

import static dev.conditiontest.internal.pages.Html.escape;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.results.AuditResult;
import dev.conditiontest.internal.audit.results.CheckManual;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.pages.Html;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Renders {@code index.html}: the verdict, then what was found beside what was not verified. */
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
        List<Entry> problems = page.open(Entry.Sort.PROBLEM);
        Map<String, String> parts = new HashMap<>();
        parts.put("verdict", page.verdict());
        parts.put("mood", page.status().name().toLowerCase(Locale.ROOT));
        parts.put("limits", page.limits());
        parts.put("links", links);
        parts.put("problems", problems.isEmpty() ? "" : page.section("Why the audit itself fails", problems, ""));
        parts.put("profiles", ProfileSection.html(entries));
        parts.put("found", page.found());
        parts.put("unknown", page.notVerified());
        parts.put(
                "checks",
                entries.stream()
                        .map(Entry::check)
                        .filter(check -> !check.isEmpty())
                        .distinct()
                        .sorted()
                        .map(AuditPage::manual)
                        .collect(joining()));
        parts.put(
                "audits",
                page.open(Entry.Sort.SUMMARY).stream().map(page::audit).collect(joining()));
        return Html.page(AuditPage.class, parts);
    }

    private String found() {
        return section("Findings", open(Entry.Sort.FINDING), "")
                + section("Advice", open(Entry.Sort.ADVICE), "It works today, but is fragile.")
                + section("Accepted", entries.stream().filter(Entry::isAccepted).toList(), "Known, and so no failure.");
    }

    private String notVerified() {
        List<Entry> untried = open(Entry.Sort.UNTRIED);
        return section(
                        "Inconclusive trials",
                        open(Entry.Sort.INCONCLUSIVE),
                        "These may hide a fault. Each says what would settle it.")
                + section(
                        "Never active",
                        open(Entry.Sort.NEVER_ACTIVE),
                        "No trial that started had these active, so nothing is known of them.")
                + (untried.isEmpty() ? "" : section("Untried", untried, ""));
    }

    private AuditResult.Status status() {
        if (!open(Entry.Sort.PROBLEM).isEmpty() || !open(Entry.Sort.FINDING).isEmpty()) {
            return AuditResult.Status.FAILED;
        }
        return unverifiedParts().isEmpty() ? AuditResult.Status.PASSED : AuditResult.Status.INCOMPLETE;
    }

    private List<Entry> open(Entry.Sort sort) {
        return entries.stream()
                .filter(entry -> entry.sort() == sort && !entry.isAccepted())
                .toList();
    }

    private String verdict() {
        int problems = open(Entry.Sort.PROBLEM).size();
        String none = "no " + (entries.stream().anyMatch(Entry::isAccepted) ? "new " : "") + "findings";
        return switch (status()) {
            case PASSED -> "Passed: " + none;
            case INCOMPLETE -> "Incomplete: " + none + ", but not everything was verified";
            case FAILED ->
                "Failed: " + Words.count(open(Entry.Sort.FINDING).size(), "finding")
                        + (problems == 0 ? "" : ", " + Words.count(problems, "problem") + " with the audit itself");
        };
    }

    private String limits() {
        return unverifiedParts().isEmpty() ? "" : "Not verified: " + String.join(", ", unverifiedParts()) + ".";
    }

    private List<String> unverifiedParts() {
        List<String> parts = new ArrayList<>();
        int inconclusive = open(Entry.Sort.INCONCLUSIVE).size();
        long methods = open(Entry.Sort.NEVER_ACTIVE).stream()
                .filter(entry -> entry.title().contains("#"))
                .count();
        long configurations = open(Entry.Sort.NEVER_ACTIVE).size() - methods;
        if (inconclusive > 0) {
            parts.add(Words.count(inconclusive, "inconclusive trial"));
        }
        if (configurations > 0) {
            parts.add(Words.count(configurations, "configuration") + " never active");
        }
        if (methods > 0) {
            parts.add(Words.count(methods, "bean method") + " never active");
        }
        if (!open(Entry.Sort.UNTRIED).isEmpty()) {
            parts.add("some changes untried");
        }
        return parts;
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
        StringBuilder html = new StringBuilder(
                "<details class=\"entry side" + (fails ? " missing\"" : "\"") + (isOpen ? " open" : "") + ">");
        html.append("<summary><strong>")
                .append(escape(isFault ? Names.withoutPackage(entry.subject()) : entry.title()))
                .append("</strong>");
        if (isFault) {
            html.append(" ")
                    .append(escape(entry.trigger()))
                    .append(" <span class=\"package\">")
                    .append(escape(entry.check()))
                    .append("</span>");
        }
        html.append("</summary>\n");
        if (entry.isAccepted()) {
            html.append(paragraph("Accepted: " + entry.acceptance()));
        }
        for (String part : entry.text().split("\n\n", -1)) {
            html.append(part.contains("\n  ") || part.startsWith("  ") ? block(part) : paragraph(part));
        }
        if (isFault) {
            html.append("<h3>The test that reproduces it</h3>").append(block(entry.test()));
            html.append("<h3>Id</h3><code class=\"id\">")
                    .append(escape(entry.title()))
                    .append("</code>\n");
            html.append("<p><a href=\"#check-")
                    .append(escape(entry.check()))
                    .append("\">Wrong and right code for this check</a></p>\n");
        }
        if (!entry.log().isEmpty()) {
            html.append("<details><summary>What the trial logged</summary>")
                    .append(block(entry.log()))
                    .append("</details>");
        }
        if (hasSeveralAudits) {
            html.append("<p class=\"muted\">").append(escape(entry.audit())).append("</p>");
        }
        return html.append("</details>\n").toString();
    }

    private static String paragraph(String text) {
        return "<p>" + escape(text) + "</p>\n";
    }

    /** The manual's sections use nothing of Markdown but paragraphs, code blocks and code in a line. */
    private static String manual(String check) {
        StringBuilder html =
                new StringBuilder("<h2 id=\"check-" + escape(check) + "\">The check " + escape(check) + "</h2>\n");
        boolean isCode = false;
        for (String part : CheckManual.sectionOf(check).split("```\\w*", -1)) {
            if (isCode) {
                html.append(block(part.strip()));
            } else {
                Stream.of(part.strip().split("\n\n", -1))
                        .forEach(text -> html.append(paragraph(text).replaceAll("`([^`]*)`", "<code>$1</code>")));
            }
            isCode = !isCode;
        }
        return html.toString();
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
