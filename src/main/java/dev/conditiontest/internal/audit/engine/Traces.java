package dev.conditiontest.internal.audit.engine;

import static java.util.stream.Collectors.toMap;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Secrets;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** The little that is kept of every trial, for its report. */
public final class Traces {
    private static final int LONGEST_LOG = 8000;

    private final Map<Set<Change>, Trace> byChanges = new HashMap<>();
    private Secrets ownSecrets = Secrets.NONE;

    /** Whether each subject under test was in effect, by its id. */
    public record Trace(boolean crashed, Map<String, Boolean> inEffect, String log) {}

    public Optional<Trace> of(Trial trial) {
        return Optional.ofNullable(byChanges.get(trial.asSet()));
    }

    void add(Trial trial, Optional<Run> run, String log) {
        if (byChanges.isEmpty() && run.isPresent()) {
            ownSecrets = run.get().secrets();
        }
        String masked = run.map(Run::secrets)
                .orElse(ownSecrets)
                .mask(log.replaceAll("\\e\\[[\\d;]*m", ""))
                .strip();
        byChanges.putIfAbsent(
                trial.asSet(),
                new Trace(
                        run.flatMap(Run::failure).isPresent(),
                        run.stream()
                                .flatMap(whole -> whole.subjects(Role.UNDER_TEST).stream())
                                .collect(toMap(
                                        subject -> subject.id().intern(), SubjectNode::isActive, Boolean::logicalOr)),
                        masked.length() > LONGEST_LOG
                                ? masked.substring(0, LONGEST_LOG) + "\n(The rest is left out.)"
                                : masked));
    }
}
