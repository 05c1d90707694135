package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.PropertyTypes;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.List;

/** A condition asks for a key that is a near miss of one in the properties class or its metadata. */
public final class UnknownKey {

    private UnknownKey() {}

    public static void check(Trials trials) {
        for (Sighting sighting : trials.sightings((subject, condition) -> true)) {
            sighting.keys()
                    .filter(key -> trials.properties().find(key).isEmpty() && !key.contains("["))
                    .forEach(key -> trials.properties().all().stream()
                            .map(PropertyTypes.Property::key)
                            .filter(known -> isMeant(key, known)
                                    && trials.sightings((subject, condition) -> true).stream()
                                            .flatMap(Sighting::keys)
                                            .noneMatch(known::equals))
                            .findFirst()
                            .ifPresent(known -> trials.advise(
                                    Finding.Kind.TOGGLE,
                                    sighting.subject().id(),
                                    sighting.label() + " asks for " + key
                                            + ", which the starter's properties do not have." + " Users will set "
                                            + known + ", and no condition reads that.",
                                    "unheeded " + known)));
        }
    }

    /** A slip of the keyboard, or the same name with one segment of the prefix more or less. */
    private static boolean isMeant(String key, String known) {
        List<String> shorter = List.of((key.length() < known.length() ? key : known).split("\\.", -1));
        List<String> longer = List.of((key.length() < known.length() ? known : key).split("\\.", -1));
        boolean isShifted = longer.size() == shorter.size() + 1
                && shorter.size() > 1
                && longer.subList(1, longer.size()).equals(shorter);
        return isShifted || NearNames.areNear(Names.uniformKey(key), Names.uniformKey(known));
    }
}
