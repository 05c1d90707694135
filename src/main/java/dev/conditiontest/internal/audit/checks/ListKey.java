package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.ConditionNode;
import java.util.List;
import java.util.Map;

/** A condition asks for a list or a map by its bare key, which only the comma-separated form sets. */
public final class ListKey {

    private ListKey() {}

    public static void check(Trials trials) {
        for (Sighting sighting : trials.sightings((subject, condition) -> true)) {
            List<String> keys = sighting.keys().toList();
            // A binder goes on to ask for the first entry.
            keys.stream()
                    .filter(key -> trials.properties()
                            .find(key)
                            .filter(property -> property.isList()
                                    && (sighting.declaration().isOnProperty()
                                            || (!Map.class.isAssignableFrom(property.type())
                                                    && !keys.contains(key + "[0]"))))
                            .isPresent())
                    .filter(key -> sighting.declaration().isOnProperty() || !binds(trials, sighting.condition()))
                    .forEach(key -> trials.advise(
                            Finding.Kind.TOGGLE,
                            sighting.subject().id(),
                            sighting.label() + " asks for " + key + ", which holds several values. In YAML, or written"
                                    + " entry by entry, that key itself is never set."
                                    + " Write a condition that binds it with Boot's"
                                    + " Binder.",
                            "list " + key));
        }
    }

    /** A binder asks for the bare key too, but does not stop there. */
    private static boolean binds(Trials trials, ConditionNode condition) {
        return trials.code().reachedFrom(List.of(condition.conditionClass())).values().stream()
                .anyMatch(references ->
                        references.classes().contains("org.springframework.boot.context.properties.bind.Binder"));
    }
}
