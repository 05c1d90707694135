package dev.conditiontest.internal.audit.results;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Matches what the user accepts with what the audit found. Accepting any fault accepts its cause. */
final class Acceptances {

    private final Results results;
    private final List<Options.Acceptance> all;
    private final List<List<Reported>> causes;

    Acceptances(Results results, List<Options.Acceptance> all) {
        this.results = results;
        this.all = all;
        this.causes = results.causes();
    }

    /** The reason, if the faults of that cause are accepted. */
    Optional<String> of(List<Reported> sameCause) {
        return all.stream()
                .filter(acceptance -> covers(acceptance, sameCause))
                .map(Options.Acceptance::reason)
                .findFirst();
    }

    /** Whether it matches nothing, although the audit would have found it. */
    boolean isStale(Options.Acceptance acceptance) {
        return causes.stream().noneMatch(sameCause -> covers(acceptance, sameCause)) && wasLookedFor(acceptance);
    }

    /** A sentence for each acceptance of a subject that covers more than one fault. */
    List<String> tooWide() {
        List<String> sentences = new ArrayList<>();
        for (Options.Acceptance acceptance : all) {
            List<String> ids = causes.stream()
                    .filter(same -> covers(acceptance, same))
                    .map(same -> same.get(0).id())
                    .toList();
            if (acceptance instanceof Options.Acceptance.OfSubject && ids.size() > 1) {
                sentences.add("The acceptance of " + nameOf(acceptance) + " covers " + ids.size()
                        + " faults. To accept one, pass its id:\n  " + String.join("\n  ", ids));
            }
        }
        return sentences;
    }

    /** A problem for each stale one, by the name of the test that reports it. */
    Map<String, String> stale() {
        Map<String, String> stale = new LinkedHashMap<>();
        for (Options.Acceptance acceptance : all) {
            if (isStale(acceptance)) {
                String problem = acceptance instanceof Options.Acceptance.OfLine line
                        ? line.whenStale()
                        : "The acceptance of " + nameOf(acceptance) + " (" + acceptance.reason()
                                + ") matches no finding. Remove it.";
                stale.put("accepted " + nameOf(acceptance), problem + nearMiss(acceptance));
            }
        }
        return stale;
    }

    private String nearMiss(Options.Acceptance acceptance) {
        List<Reported> faults = causes.stream().map(same -> same.get(0)).toList();
        if (acceptance instanceof Options.Acceptance.OfSubject wide) {
            List<String> subjects = faults.stream()
                    .map(one -> one.fault().subject())
                    .flatMap(subject -> Stream.of(subject, Names.withoutPackage(subject)))
                    .toList();
            return NearNames.suggestion(wide.subject(), subjects);
        }
        return NearNames.suggestion(
                nameOf(acceptance), faults.stream().map(Reported::id).toList());
    }

    private boolean wasLookedFor(Options.Acceptance acceptance) {
        String name = nameOf(acceptance);
        Finding.Kind kind = acceptance instanceof Options.Acceptance.OfSubject wide
                ? wide.kind()
                : results.checks().get(name.split(" ", 2)[0]);
        if (kind == null) {
            return true;
        }
        if (!results.options().wants(kind)
                || !results.failures().isEmpty()
                || !results.reach().hasStarted()) {
            return false;
        }
        Optional<Results.Replay> replay = results.replayOf(name);
        if (replay.isPresent()) {
            return replay.get().isFixed();
        }
        // With no trial of its own to repeat, it may lie behind any that has no result.
        boolean hasTimedOut = results.entries().stream()
                .flatMap(entry -> entry.doubt().stream())
                .anyMatch(doubt -> doubt.reason() == Verdict.Reason.TIMED_OUT);
        boolean mayNeedAPair = name.contains(", ")
                || (results.options().isQuick() && acceptance instanceof Options.Acceptance.OfSubject)
                || results.reach().neverActive().stream().anyMatch(idle -> name.contains(" " + idle.id()));
        boolean lacksPairs = results.options().isQuick() || results.untriedPairs() > 0;
        return results.untried().isEmpty()
                && results.notes().gaps().isEmpty()
                && !hasTimedOut
                && !(mayNeedAPair && lacksPairs);
    }

    private boolean covers(Options.Acceptance acceptance, List<Reported> sameCause) {
        if (acceptance instanceof Options.Acceptance.OfSubject wide) {
            return sameCause.stream()
                    .filter(one -> one.check().kind() == wide.kind())
                    .anyMatch(one -> ("." + Names.canonical(one.fault().subject()))
                            .endsWith("." + Names.canonical(wide.subject())));
        }
        String id = nameOf(acceptance);
        Optional<Cause> replayed = results.replayOf(id).flatMap(Results.Replay::cause);
        return sameCause.stream()
                .anyMatch(one ->
                        one.hasId(id) || replayed.equals(Optional.of(one.fault().cause())));
    }

    private static String nameOf(Options.Acceptance acceptance) {
        if (acceptance instanceof Options.Acceptance.OfSubject wide) {
            return wide.kind() + " in " + wide.subject();
        }
        return acceptance instanceof Options.Acceptance.OfLine line
                ? line.id()
                : ((Options.Acceptance.OfId) acceptance).id();
    }
}
