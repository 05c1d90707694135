package dev.conditiontest.internal.audit.judging;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.starter.ApplicationFiles;
import dev.conditiontest.internal.audit.starter.ConfigDocument;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.drivers.InMemoryDatabase;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Finds the settings with which an application's profile starts without the server that it tried to reach. */
final class RefusedConnections {
    private final TrialResult.Refused refused;
    private final Observations seen;
    private final TrialEngine engine;
    private final List<ConfigDocument> documents;

    RefusedConnections(TrialResult.Refused refused, Observations seen, TrialEngine engine) {
        this.refused = refused;
        this.seen = seen;
        this.engine = engine;
        List<String> profiles = new ArrayList<>(seen.code().scenario().profiles());
        refused.trial().all(Change.Profile.class).forEach(profile -> profiles.add(profile.name()));
        ApplicationFiles files = seen.code().applicationFiles();
        Set<String> active = files.withMembers(
                profiles.isEmpty() ? seen.baseline().environment().profiles() : profiles);
        this.documents = files.documents().stream()
                .filter(document -> document.isActiveWith(active))
                .toList();
    }

    Verdict.Inconclusive doubt() {
        String address = refused.address().toString();
        String why = "it tried to reach " + address + ", and the audit of an application is offline. What comes after"
                + " that connection is not verified. " + settingsThatHelp().orElseGet(this::sourceOfTheAddress)
                + " Or allow the connection with offline(" + Names.quoted(address) + ").";
        return new Verdict.Inconclusive(Verdict.Reason.OTHER, why, List.of(address, why));
    }

    private Optional<String> settingsThatHelp() {
        List<Change.Property> candidates = candidates();
        if (candidates.isEmpty() || !getsPast(candidates)) {
            return Optional.empty();
        }
        boolean starts = control(candidates) instanceof TrialResult.Started;
        List<Change.Property> needed = Reduction.of(
                candidates,
                fewer -> starts ? control(fewer) instanceof TrialResult.Started : endsAlike(fewer, candidates));
        String annotations = needed.stream().map(Change::annotation).collect(joining(" "));
        return Optional.of("The start goes on if the test has " + annotations + ".");
    }

    private String sourceOfTheAddress() {
        for (ConfigDocument document : documents) {
            for (Map.Entry<String, String> property : document.properties().entrySet()) {
                if (property.getValue().contains(refused.address().host())) {
                    return "The address is that of " + property.getKey() + " in " + document.file()
                            + ": give that a @WithProperty in the test, with a value that needs no server.";
                }
            }
        }
        return "Replace the bean that connects with a @WithBean, or switch it off with a @WithProperty.";
    }

    /** An in-memory database, the values that the unchanged test starts with, and the flags that the trial has on. */
    private List<Change.Property> candidates() {
        Map<String, Change.Property> byKey = new TreeMap<>();
        for (ConfigDocument document : documents) {
            document.properties().forEach((key, value) -> {
                if (!key.matches("spring\\.(config|profiles)\\..*") && !seen.isPinned(key, seen.baseline())) {
                    replacementOf(key, value)
                            .filter(other -> !other.equals(value) && !Secrets.isSecret(key, other))
                            .ifPresent(other -> byKey.put(PropertyKey.uniform(key), new Change.Property(key, other)));
                }
            });
        }
        return List.copyOf(byKey.values());
    }

    private Optional<String> replacementOf(String key, String value) {
        Optional<InMemoryDatabase> database = InMemoryDatabase.in(seen.code().loader());
        Optional<String> unchanged = seen.baseline().environment().decidedByFiles().stream()
                .filter(property -> PropertyKey.uniform(property.key()).equals(PropertyKey.uniform(key)))
                .map(EnvironmentSnapshot.FileProperty::value)
                .findFirst();
        if (value.startsWith("jdbc:") && database.isPresent()) {
            return database.map(InMemoryDatabase::url);
        }
        if (Names.uniformKey(key).endsWith("driverclassname") && database.isPresent()) {
            return database.map(InMemoryDatabase::driverClass);
        }
        return unchanged.or(() -> Optional.of("false").filter(off -> value.equalsIgnoreCase("true")));
    }

    private boolean getsPast(List<Change.Property> settings) {
        TrialResult result = control(settings);
        return result instanceof Observation
                || (result instanceof TrialResult.Refused other
                        && !other.address().equals(refused.address()));
    }

    /** Fewer settings must not merely fail sooner. */
    private boolean endsAlike(List<Change.Property> fewer, List<Change.Property> all) {
        return getsPast(fewer) && rootCauseOf(control(fewer)).equals(rootCauseOf(control(all)));
    }

    private static Optional<String> rootCauseOf(TrialResult result) {
        return result instanceof TrialResult.Crashed crashed
                ? Optional.of(crashed.failure().rootCause())
                : Optional.empty();
    }

    private TrialResult control(List<Change.Property> settings) {
        return engine.control(refused.trial().with(settings));
    }
}
