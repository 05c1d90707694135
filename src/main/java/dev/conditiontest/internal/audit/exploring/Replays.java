package dev.conditiontest.internal.audit.exploring;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Results;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.text.Secrets;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Runs the changes of each accepted id that no fault has. The fault may still be there under another id, or its trial
 * may have had no result. Only if those changes no longer crash the subject is the acceptance stale.
 */
final class Replays {

    private static final Pattern BETWEEN_CHANGES = Pattern.compile(", (?=with |without |in a |on the platform )");
    private static final Pattern PROPERTY = Pattern.compile("with ([^\\s=]+)=(.*)");

    private final List<VaryingCheck> checks;
    private final Observations seen;
    private final TrialEngine engine;
    private final Findings findings;
    private final Results results;

    Replays(List<VaryingCheck> checks, Observations seen, TrialEngine engine, Findings findings, Results results) {
        this.checks = checks;
        this.seen = seen;
        this.engine = engine;
        this.findings = findings;
        this.results = results;
    }

    void replay(Collection<String> ids) {
        for (String id : ids) {
            String[] parts = id.split(" ", 3);
            for (VaryingCheck check : checks) {
                if (parts.length == 3
                        && check.name().equals(parts[0])
                        && results.options().wants(check.kind())
                        && !results.hasFaultWithId(id)) {
                    results.guard(check, () -> replay(id, check, parts[1], BETWEEN_CHANGES.split(parts[2], -1)));
                }
            }
        }
    }

    private void replay(String id, VaryingCheck check, String subject, String[] descriptions) {
        if (results.options().isQuick() && descriptions.length > 1) {
            results.noteReplay(id, new Results.Replay(Optional.empty(), false));
            return;
        }
        List<Change> changes = Arrays.stream(descriptions)
                .flatMap(text -> changeDescribedAs(text).stream())
                .toList();
        Optional<Trial> trial =
                changes.size() == descriptions.length ? engine.feasible(new Trial(changes)) : Optional.empty();
        if (trial.isEmpty()) {
            return;
        }
        TrialResult result = engine.control(trial.get());
        // A value that the audit does not try may be a typing error. It can name a fault that was found, but adds none.
        boolean isTriedByTheAudit = findings.offeredChanges().containsAll(changes);
        if (isTriedByTheAudit) {
            result = findings.judgeRow(check, trial.get().describe(), result).result();
        }
        Optional<Crash> crash =
                result instanceof TrialResult.Crashed crashed ? Optional.of(Crash.of(crashed, seen)) : Optional.empty();
        Optional<Cause> cause =
                crash.filter(found -> found.culprit().equals(subject)).map(Crash::cause);
        // Another subject's crash may hide this one's, but a subject that no longer exists has none.
        boolean isFixed = result instanceof TrialResult.Started
                || (crash.isPresent() && (!isTriedByTheAudit || !exists(subject)));
        results.noteReplay(id, new Results.Replay(cause, isFixed));
    }

    private boolean exists(String subjectId) {
        return seen.all().stream()
                .flatMap(where -> where.run().subjects().stream())
                .anyMatch(subject -> subject.id().equals(subjectId));
    }

    /**
     * Only a property that the audit would change too: an id is no reason to override the test, or to switch other code
     * on.
     */
    private Optional<Change> changeDescribedAs(String description) {
        for (Change offered : findings.offeredChanges()) {
            if (offered.describe().equals(description)) {
                return Optional.of(offered);
            }
        }
        Matcher property = PROPERTY.matcher(description);
        if (!property.matches()
                || property.group(2).equals(Secrets.MASK)
                || seen.isPinned(property.group(1), seen.baseline())) {
            return Optional.empty();
        }
        Change.Property change = new Change.Property(property.group(1), property.group(2));
        boolean isRead = findings.offeredChanges().stream()
                        .anyMatch(offered -> offered.input().equals(change.input()))
                || seen.conditions().stream().anyMatch(one -> one.keys().contains(change.key()));
        return isRead ? Optional.of(change) : Optional.empty();
    }
}
