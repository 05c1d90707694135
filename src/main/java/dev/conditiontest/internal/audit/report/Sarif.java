package dev.conditiontest.internal.audit.report;

import static java.util.stream.Collectors.toMap;

import dev.conditiontest.internal.audit.results.CheckManual;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.text.Json;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Writes SARIF 2.1.0. A check is a rule, and an id a fingerprint. What was not verified is a notification of the run.
 * So is an accepted finding, since GitHub ignores a result's suppressions.
 */
final class Sarif {
    static final String FILE = "audit.sarif";

    private Sarif() {}

    /** The directory tells this file from those of other modules in the same upload. */
    static String of(List<Entry> entries, Path directory) {
        // If several audits report one id, keep the most severe.

        Collection<Entry> all = entries.stream()
                .filter(entry -> entry.sort() == Entry.Sort.FINDING || entry.sort() == Entry.Sort.ADVICE)
                .collect(toMap(
                        Entry::title,
                        Function.identity(),
                        BinaryOperator.minBy(
                                Comparator.comparing(Entry::isAccepted).thenComparing(Entry::sort)),
                        TreeMap::new))
                .values();
        List<Entry> faults = all.stream().filter(fault -> !fault.isAccepted()).toList();
        List<Entry> notes = Stream.concat(
                        entries.stream().filter(entry -> entry.check().isEmpty()),
                        all.stream().filter(Entry::isAccepted))
                .toList();
        List<String> rules =
                faults.stream().map(Entry::check).distinct().sorted().toList();
        Map<String, Object> driver = sorted(Map.of(
                "name",
                "condition-test",
                "rules",
                rules.stream().map(Sarif::rule).toList()));
        Map<String, Object> invocation = sorted(Map.of(
                "executionSuccessful", entries.stream().noneMatch(entry -> entry.sort() == Entry.Sort.PROBLEM),
                "toolExecutionNotifications",
                        notes.stream()
                                .flatMap(entry -> notification(entry).stream())
                                .distinct()
                                .toList()));
        return Json.write(sorted(Map.of(
                "$schema",
                "https://json.schemastore.org/sarif-2.1.0.json",
                "version",
                "2.1.0",
                "runs",
                List.of(sorted(Map.of(
                        "tool",
                        Map.of("driver", driver),
                        "automationDetails",
                        Map.of("id", "condition-test/" + SourceRoots.nameOf(directory) + "/"),
                        "invocations",
                        List.of(invocation),
                        "results",
                        faults.stream().map(fault -> result(fault, rules)).toList()))))));
    }

    private static Map<String, Object> rule(String check) {
        String help = CheckManual.sectionOf(check);
        return sorted(Map.of(
                "id",
                check,
                "shortDescription",
                Map.of("text", "The audit's check " + check),
                "fullDescription",
                Map.of("text", help.split("\n\n|```", 2)[0].strip().replaceAll("\\s+", " ")),
                "help",
                sorted(Map.of("text", help, "markdown", help))));
    }

    private static Map<String, Object> result(Entry fault, List<String> rules) {
        Map<String, Object> file = sorted(Map.of(
                "artifactLocation", sorted(Map.of("uri", fault.file(), "uriBaseId", "%SRCROOT%")),
                "region", Map.of("startLine", fault.line())));
        Map<String, Object> location = sorted(Map.of(
                "logicalLocations", List.of(Map.of("fullyQualifiedName", fault.subject())), "physicalLocation", file));
        Map<String, String> fingerprint = Map.of("conditionTestId/v1", fault.title());
        return sorted(Map.of(
                "ruleId", fault.check(),
                "ruleIndex", rules.indexOf(fault.check()),
                "level", fault.sort() == Entry.Sort.FINDING ? "error" : "note",
                "message", message(Words.paragraphs(fault.text(), "This test reproduces it:", fault.test())),
                "locations", List.of(location),
                "fingerprints", fingerprint,
                "partialFingerprints", fingerprint));
    }

    private static Optional<Map<String, Object>> notification(Entry entry) {
        if (entry.isAccepted()) {
            return Optional.of(sorted(Map.of(
                    "level", "note", "message", message("Accepted: " + entry.title() + "\n" + entry.acceptance()))));
        }
        String lead = switch (entry.sort()) {
            case PROBLEM -> "The audit fails";
            case INCONCLUSIVE -> "Inconclusive";
            case UNTRIED -> "Untried";
            case NEVER_ACTIVE -> "Never active";
            default -> "";
        };
        return Optional.of(lead)
                .filter(text -> !text.isEmpty())
                .map(text -> sorted(Map.of(
                        "level",
                        entry.sort() == Entry.Sort.PROBLEM ? "error" : "warning",
                        "message",
                        message(text + ": " + entry.title() + "\n" + entry.text()))));
    }

    /** SARIF wants each brace doubled, and would take brackets before parentheses for a link. */
    private static Map<String, String> message(String text) {
        return Map.of("text", text.replace("{", "{{").replace("}", "}}").replace("](", "] ("));
    }

    private static Map<String, Object> sorted(Map<String, ?> members) {
        return new TreeMap<>(members);
    }
}
