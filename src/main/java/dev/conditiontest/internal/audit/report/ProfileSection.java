package dev.conditiontest.internal.audit.report;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.results.ProfileTable;
import dev.conditiontest.internal.pages.Html;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The page's table of an application's profiles against its conditional components. */
final class ProfileSection {
    private static final String ACTIVE = "yes";
    private static final String INACTIVE = "no";
    private static final String UNKNOWN = "unknown";

    private ProfileSection() {}

    static List<Entry> entriesOf(ProfileTable table, String audit) {
        List<Entry> entries = new ArrayList<>();
        for (ProfileTable.Column column : table.columns()) {
            String start = column.start().name().toLowerCase(Locale.ROOT);
            entries.add(Entry.of(Entry.Sort.PROFILE, audit, column.name(), start, String.join(", ", column.needs())));
            for (String component : table.components()) {
                String state = Optional.ofNullable(column.isActive().get(component))
                        .map(isActive -> isActive ? ACTIVE : INACTIVE)
                        .orElse(UNKNOWN);
                entries.add(
                        new Entry(Entry.Sort.COMPONENT, audit, column.name(), "", component, state, "", "", "", "", 0));
            }
        }
        return entries;
    }

    /** A table for each audit of an application. */
    static String html(List<Entry> entries) {
        Map<String, List<Entry>> byAudit = new LinkedHashMap<>();
        for (Entry entry : entries) {
            if (entry.sort() == Entry.Sort.PROFILE || entry.sort() == Entry.Sort.COMPONENT) {
                byAudit.computeIfAbsent(entry.audit(), audit -> new ArrayList<>())
                        .add(entry);
            }
        }
        StringBuilder html = new StringBuilder(byAudit.isEmpty() ? "" : "<h2>Profiles</h2>\n");
        byAudit.forEach((audit, own) -> html.append(table(audit, own)));
        return html.toString();
    }

    private static String table(String audit, List<Entry> entries) {
        List<Entry> columns = entries.stream()
                .filter(entry -> entry.sort() == Entry.Sort.PROFILE)
                .toList();
        Map<String, List<Entry>> rows = new LinkedHashMap<>();
        entries.stream()
                .filter(entry -> entry.sort() == Entry.Sort.COMPONENT)
                .forEach(cell -> rows.computeIfAbsent(cell.subject(), subject -> new ArrayList<>())
                        .add(cell));

        StringBuilder html = new StringBuilder(
                "<div class=\"profiles\" tabindex=\"0\"><table><caption>" + Html.escape(audit) + "</caption>\n");
        html.append(row("Profile", columns, column -> "<th scope=\"col\">" + Html.escape(column.title()) + "</th>"));
        html.append(row("The application", columns, ProfileSection::cell));
        if (columns.stream().anyMatch(column -> !column.log().isEmpty())) {
            html.append(
                    row("Needs from its environment", columns, column -> "<td>" + Html.escape(column.log()) + "</td>"));
        }
        rows.forEach(
                (component, cells) -> html.append(row(Names.withoutPackage(component), cells, ProfileSection::cell)));
        return html.append("</table></div>\n").toString();
    }

    private static String row(String heading, List<Entry> cells, Function<Entry, String> toHtml) {
        return "<tr><th scope=\"row\">" + Html.escape(heading) + "</th>"
                + cells.stream().map(toHtml).collect(joining()) + "</tr>\n";
    }

    private static String cell(Entry entry) {
        String word = Html.escape(entry.text());
        return "<td class=\"is-" + word + "\">" + word + "</td>";
    }
}
