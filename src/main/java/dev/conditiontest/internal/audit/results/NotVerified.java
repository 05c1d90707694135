package dev.conditiontest.internal.audit.results;

import dev.conditiontest.internal.explain.Words;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What an audit has not verified.
 *
 * @param inconclusive one trial for each cause
 * @param untriedChanges the names of the trials that did not fit into the limit
 * @param gaps what else could not be tried, each by a short name
 */
public record NotVerified(
        List<AuditResult.JudgedTrial> inconclusive,
        List<NeverActive> neverActive,
        List<String> untriedChanges,
        int untriedPairs,
        Map<String, String> gaps) {

    public boolean isEmpty() {
        return inconclusive.isEmpty() && neverActive.isEmpty() && overTheLimit().isEmpty() && gaps.isEmpty();
    }

    /** With the configurations that they enclose or import. */
    public List<String> neverActiveConfigurations() {
        Set<String> names = new LinkedHashSet<>();
        for (NeverActive one : neverActive) {
            if (!one.isMethod()) {
                names.add(one.name());
                names.addAll(one.below());
            }
        }
        return List.copyOf(names);
    }

    public List<String> neverActiveMethods() {
        return neverActive.stream()
                .filter(NeverActive::isMethod)
                .map(NeverActive::name)
                .toList();
    }

    /** A sentence on what did not fit, if anything did not. */
    public Optional<String> overTheLimit() {
        List<String> parts = new ArrayList<>();
        if (!untriedChanges.isEmpty()) {
            parts.add(Words.count(untriedChanges.size(), "trial"));
        }
        if (untriedPairs > 0) {
            parts.add(Words.count(untriedPairs, "pair") + " of changes");
        }
        return parts.isEmpty()
                ? Optional.empty()
                : Optional.of("The limit on trials left " + String.join(" and ", parts) + " untried.");
    }
}
