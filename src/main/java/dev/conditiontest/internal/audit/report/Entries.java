package dev.conditiontest.internal.audit.report;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.results.AuditFinding;
import dev.conditiontest.internal.audit.results.AuditResult;
import dev.conditiontest.internal.audit.results.NeverActive;
import dev.conditiontest.internal.audit.results.NotVerified;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.springframework.util.StringUtils;

/** Turns a result into the entries of a report. */
final class Entries {

    private Entries() {}

    static List<Entry> of(AuditResult result, String audit, Class<?> testClass) {
        List<Entry> entries = new ArrayList<>();
        result.problems()
                .forEach((name, problem) -> entries.add(Entry.of(
                        Entry.Sort.PROBLEM, audit, Secrets.maskPatterns(name), Secrets.maskPatterns(problem), "")));
        Sources sources = new Sources(testClass);
        result.findings().forEach(finding -> entries.add(entryOf(finding, audit, sources.placeOf(finding.subject()))));
        addNotVerified(result.notVerified(), audit, entries);
        entries.addAll(ProfileSection.entriesOf(result.profiles(), audit));
        List<String> remarks = new ArrayList<>(result.remarks());
        if (result.isQuick()) {
            remarks.add("A quick audit tries no pairs of changes.");
        }
        entries.add(Entry.of(Entry.Sort.SUMMARY, audit, result.summary(), String.join("\n", remarks), ""));
        entries.add(Entry.of(
                Entry.Sort.TRIAL,
                audit,
                "the test's own configuration",
                result.hasStarted() ? "sound" : "failed",
                result.baselineLog()));
        for (AuditResult.JudgedTrial trial : result.trials()) {
            if (trial.hasChanges()) {
                entries.add(Entry.of(Entry.Sort.TRIAL, audit, trial.name(), wordFor(trial), trial.log()));
            }
        }
        return entries;
    }

    private static Entry entryOf(AuditFinding finding, String audit, Sources.Place place) {
        return new Entry(
                finding.counts() ? Entry.Sort.FINDING : Entry.Sort.ADVICE,
                audit,
                finding.id(),
                finding.check(),
                finding.subject(),
                finding.explanation(),
                finding.test(),
                finding.log(),
                finding.acceptance().orElse(""),
                place.uri(),
                place.line());
    }

    private static void addNotVerified(NotVerified what, String audit, List<Entry> entries) {
        for (AuditResult.JudgedTrial trial : what.inconclusive()) {
            entries.add(Entry.of(
                    Entry.Sort.INCONCLUSIVE, audit, trial.name(), StringUtils.capitalize(trial.doubt()), trial.log()));
        }
        Map<String, String> idle = new LinkedHashMap<>();
        for (NeverActive outer : what.neverActive()) {
            idle.put(outer.name(), outer.why());
            outer.below().forEach(inner -> idle.putIfAbsent(inner, "It is reached by way of " + outer.name() + "."));
        }
        idle.forEach((name, why) -> entries.add(Entry.of(Entry.Sort.NEVER_ACTIVE, audit, name, why, "")));
        what.overTheLimit().ifPresent(sentence -> {
            String names =
                    what.untriedChanges().stream().map(name -> "  " + name).collect(joining("\n"));
            entries.add(Entry.of(
                    Entry.Sort.UNTRIED,
                    audit,
                    "the changes that did not fit",
                    Words.paragraphs(sentence + " Raise maxTrials.", names),
                    ""));
        });
        what.gaps().forEach((name, why) -> entries.add(Entry.of(Entry.Sort.UNTRIED, audit, name, why, "")));
    }

    private static String wordFor(AuditResult.JudgedTrial trial) {
        if (!trial.shown().isEmpty() || !trial.repeated().isEmpty()) {
            return "faulty";
        }
        return trial.doubt().isEmpty() ? "sound" : "inconclusive";
    }
}
