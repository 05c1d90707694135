package dev.conditiontest.internal.coverage;

import static dev.conditiontest.internal.pages.Html.escape;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.pages.Html;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.stream.Collectors;

/** Renders {@code index.html}. */
final class CoveragePage {

    private static final int MOST_TESTS = 25;

    private final Coverage coverage;
    private final StringBuilder html = new StringBuilder();

    private CoveragePage(Coverage coverage) {
        this.coverage = coverage;
    }

    static String of(Coverage coverage, String links) throws IOException {
        CoveragePage page = new CoveragePage(coverage);
        page.addSubjects(coverage.conditions(), 0);
        long auditOnly = coverage.conditions().stream()
                .flatMap(condition -> condition.sides().stream())
                .filter(side -> side.tests().isEmpty() && !side.audit().isEmpty())
                .count();
        String note = auditOnly == 0
                ? ""
                : " Audit trials alone saw " + Words.count(auditOnly, "outcome")
                        + (coverage.includesAudit() ? ", counted here." : ", not counted here.");
        Map<String, String> parts = Map.of(
                "total",
                coverage.total(),
                "covered",
                String.valueOf(coverage.covered()),
                "outcomes",
                String.valueOf(Math.max(1, coverage.outcomes())),
                "note",
                note,
                "extent",
                extent(coverage.extent()),
                "links",
                links,
                "tree",
                page.html.toString());
        return Html.page(CoveragePage.class, parts);
    }

    private static String extent(ReportCompleteness extent) {
        String modules = extent.modules().isEmpty()
                ? ""
                : "<p class=\"muted\">" + (extent.modules().size() == 1 ? "Module: " : "Modules: ")
                        + escape(String.join(", ", extent.modules())) + "</p>\n";
        return extent.warnings().stream()
                .map(warning -> "<p class=\"warning\">" + escape(warning) + "</p>\n")
                .collect(joining("", modules, ""));
    }

    private void addSubjects(List<Coverage.Covered> conditions, int depth) {
        conditions.stream()
                .filter(condition -> condition.path().size() == depth)
                .forEach(this::addCondition);
        conditions.stream()
                .filter(condition -> condition.path().size() > depth)
                .collect(Collectors.groupingBy(
                        condition -> condition.path().get(depth), LinkedHashMap::new, Collectors.toList()))
                .forEach((subject, below) -> {
                    Coverage part = new Coverage(below, coverage.includesAudit(), coverage.extent());
                    String name =
                            subject.contains("#") ? subject.substring(subject.indexOf('#')) : Names.simple(subject);
                    html.append("<details class=\"subject\" open><summary><span class=\"name\">")
                            .append(escape(name))
                            .append("</span> ")
                            .append(
                                    depth == 0
                                            ? "<span class=\"package\">" + escape(Names.packageOf(subject)) + "</span> "
                                            : "")
                            .append("<span class=\"count")
                            .append(part.covered() < part.outcomes() ? " short" : "")
                            .append("\">")
                            .append(part.covered())
                            .append(" of ")
                            .append(part.outcomes())
                            .append("</span></summary>\n");
                    addSubjects(below, depth + 1);
                    html.append("</details>\n");
                });
    }

    private void addCondition(Coverage.Covered condition) {
        boolean gap = !condition.sides().stream().allMatch(coverage::isCovered);
        boolean reached =
                condition.sides().stream().anyMatch(side -> !side.tests().isEmpty());
        html.append("<div class=\"condition")
                .append(gap ? " gap" : "")
                .append("\" data-path=\"")
                .append(escape(String.join(" ", condition.path())))
                .append("\"><code class=\"annotation\">")
                .append(escape(condition.annotation()))
                .append("</code>")
                .append(
                        reached
                                ? ""
                                : " <span class=\"unreached\">no test reached it: the conditions above must match first</span>")
                .append("<div class=\"sides\">\n");
        condition.sides().forEach(this::addSide);
        html.append("</div></div>\n");
    }

    private void addSide(Coverage.Side side) {
        boolean covered = coverage.isCovered(side);
        html.append("<div class=\"side ")
                .append(covered ? "seen" : "missing")
                .append("\"><strong><span aria-hidden=\"true\">")
                .append(covered ? "&#10003;" : "&#10007;")
                .append("</span> ")
                .append(side.isMatch() ? "Matched" : "Did not match")
                .append(covered ? ": seen" : ": not seen")
                .append("</strong>");
        if (!covered) {
            String suggestion = escape(side.suggestion());
            html.append(
                    side.suggestsATest() ? "<pre><code>" + suggestion + "</code></pre>" : "<p>" + suggestion + "</p>");
        }
        addTests(side.tests(), "test");
        addTests(side.audit(), "audit trial");
        html.append("</div>\n");
    }

    private void addTests(SortedMap<String, String> reasons, String noun) {
        if (reasons.isEmpty()) {
            return;
        }
        html.append("<details class=\"tests\"><summary>")
                .append(Words.count(reasons.size(), noun))
                .append("</summary><ul>");
        reasons.entrySet().stream()
                .limit(MOST_TESTS)
                .forEach(test -> html.append("<li>")
                        .append(escape(test.getKey()))
                        .append("<span class=\"reason\">")
                        .append(escape(test.getValue()))
                        .append("</span></li>"));
        if (reasons.size() > MOST_TESTS) {
            html.append("<li>and ").append(reasons.size() - MOST_TESTS).append(" more, listed in coverage.json</li>");
        }
        html.append("</ul></details>");
    }
}
