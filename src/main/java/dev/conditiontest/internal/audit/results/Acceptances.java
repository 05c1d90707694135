package dev.conditiontest.internal.audit.results;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Options.Acceptance;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Matches what the user accepts with what the audit found. Accepting any fault accepts its cause. */
final class Acceptances {
    private final Results results;
    private final List<Acceptance> all;

    Acceptances(Results results, List<Acceptance> all) {
        this.results = results;
        this.all = all;
    }

    Acceptances and(List<Acceptance> more) {
        return new Acceptances(
                results, Stream.concat(all.stream(), more.stream()).toList());
    }

    boolean isStale(Acceptance acceptance) {
        return wasLookedFor(acceptance) && results.faults().stream().noneMatch(fault -> covers(acceptance, fault));
    }

    Optional<Acceptance> of(Reported fault) {
        return all.stream().filter(acceptance -> covers(acceptance, fault)).findFirst();
    }

    /** A sentence for each acceptance of a subject that covers more than one fault. */
    Stream<String> tooWide() {
        return all.stream().filter(Acceptance.OfSubject.class::isInstance).flatMap(acceptance -> {
            List<String> ids = results.faults().stream()
                    .filter(fault -> covers(acceptance, fault))
                    .map(Reported::id)
                    .toList();
            return ids.size() < 2
                    ? Stream.empty()
                    : Stream.of("The acceptance of " + nameOf(acceptance) + " covers " + ids.size()
                            + " faults. To accept one, pass its id:\n  " + String.join("\n  ", ids));
        });
    }

    /** Those that match nothing although the audit looked for it, by the name of the test that reports it. */
    Map<String, String> stale() {
        Map<String, String> stale = new LinkedHashMap<>();
        for (Acceptance acceptance : all) {
            if (isStale(acceptance)) {
                String near = acceptance instanceof Acceptance.OfSubject wide
                        ? NearNames.suggestion(
                                wide.subject(),
                                results.faults().stream()
                                        .flatMap(fault ->
                                                Stream.of(fault.subject(), Names.withoutPackage(fault.subject())))
                                        .toList())
                        : NearNames.suggestion(
                                nameOf(acceptance),
                                results.faults().stream().map(Reported::id).toList());
                stale.put(
                        "accepted " + nameOf(acceptance),
                        (acceptance instanceof Acceptance.OfLine line
                                        ? line.whenStale()
                                        : "The acceptance of " + nameOf(acceptance) + " (" + acceptance.reason()
                                                + ") matches no finding. Remove it.")
                                + near);
            }
        }
        return stale;
    }

    private boolean wasLookedFor(Acceptance acceptance) {
        Optional<Finding.Kind> kind = acceptance instanceof Acceptance.OfSubject wide
                ? Optional.of(wide.kind())
                : results.checkOf(nameOf(acceptance)).map(Check::kind);
        return kind.isEmpty()
                || (results.options().wants(kind.get())
                        && results.untried() + results.untriedExtras() == 0
                        && (results.untriedPairs() == 0 || !nameOf(acceptance).contains(", "))
                        && results.failures().isEmpty());
    }

    private boolean covers(Acceptance acceptance, Reported fault) {
        return results.sameAs(fault).stream()
                .anyMatch(one -> acceptance instanceof Acceptance.OfSubject wide
                        ? one.kind() == wide.kind()
                                && ("." + Names.canonical(one.subject()))
                                        .endsWith("." + Names.canonical(wide.subject()))
                        : one.id().equals(nameOf(acceptance)));
    }

    private static String nameOf(Acceptance acceptance) {
        return acceptance instanceof Acceptance.OfSubject wide
                ? wide.kind() + " in " + wide.subject()
                : acceptance instanceof Acceptance.OfLine line ? line.id() : ((Acceptance.OfId) acceptance).id();
    }
}
