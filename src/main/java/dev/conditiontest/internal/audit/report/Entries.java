package dev.conditiontest.internal.audit.report;

import dev.conditiontest.internal.audit.engine.Traces;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.results.Conclusion;
import dev.conditiontest.internal.audit.results.NeverInEffect;
import dev.conditiontest.internal.audit.results.Reported;
import dev.conditiontest.internal.audit.results.Results;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.util.StringUtils;

/** Tells a conclusion as the entries of a report. */
final class Entries {
    private Entries() {}

    static List<Entry> of(Conclusion conclusion, String audit, Class<?> testClass) {
        Results results = conclusion.results();
        Sources sources = new Sources(testClass);
        Function<Optional<Trial>, String> logOf = trial ->
                trial.flatMap(results.traces()::of).map(Traces.Trace::log).orElse("");
        List<Entry> entries = new ArrayList<>();
        conclusion
                .problems()
                .forEach((name, problem) -> entries.add(Entry.of(
                        Entry.Sort.PROBLEM, audit, Secrets.maskPatterns(name), Secrets.maskPatterns(problem), "")));
        for (Reported fault : results.faults()) {
            Optional<Sources.Place> place = sources.placeOf(fault.subject());
            entries.add(new Entry(
                    results.counts(fault) ? Entry.Sort.FINDING : Entry.Sort.ADVICE,
                    audit,
                    fault.id(),
                    fault.check(),
                    fault.subject(),
                    fault.explanation(),
                    fault.test(),
                    logOf.apply(fault.trial()),
                    conclusion.acceptanceOf(fault).map(Secrets::maskPatterns).orElse(""),
                    place.map(Sources.Place::uri).orElse(""),
                    place.map(Sources.Place::line).orElse(0)));
        }
        results.inconclusive()
                .forEach(one -> entries.add(Entry.of(
                        Entry.Sort.INCONCLUSIVE,
                        audit,
                        one.name(),
                        StringUtils.capitalize(
                                Secrets.maskPatterns(one.doubt().orElseThrow().why())),
                        logOf.apply(one.trial()))));
        Map<String, String> idle = new LinkedHashMap<>();
        for (NeverInEffect outer : conclusion.neverInEffect()) {
            idle.put(outer.name(), outer.why());
            outer.below().forEach(inner -> idle.putIfAbsent(inner, "It is reached by way of " + outer.name() + "."));
        }
        idle.forEach((name, why) ->
                entries.add(Entry.of(Entry.Sort.NEVER_IN_EFFECT, audit, name, Secrets.maskPatterns(why), "")));
        entries.add(Entry.of(
                Entry.Sort.SUMMARY,
                audit,
                conclusion.summary(),
                Secrets.maskPatterns(String.join("\n", conclusion.remarks())),
                ""));
        if (results.leftOutExtras()) {
            entries.add(Entry.of(
                    Entry.Sort.UNTRIED,
                    audit,
                    "the changes that did not fit",
                    conclusion.leftOut() + " Raise maxTrials.",
                    ""));
        }
        entries.add(Entry.of(
                Entry.Sort.TRIAL,
                audit,
                "the test's own situation",
                conclusion.hasStarted() ? "sound" : "failed",
                logOf.apply(Optional.of(Trial.UNCHANGED))));
        results.tried().stream()
                .filter(one ->
                        one.trial().filter(trial -> !trial.changes().isEmpty()).isPresent())
                .forEach(one -> entries.add(Entry.of(
                        Entry.Sort.TRIAL,
                        audit,
                        one.name(),
                        !one.faults().isEmpty() ? "faulty" : one.doubt().isPresent() ? "inconclusive" : "sound",
                        logOf.apply(one.trial()))));
        return entries;
    }
}
