package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.text.Names;
import java.util.Locale;

/** A condition asks for a key in a spelling from which relaxed names reach no other. */
public final class KeySpelling {

    private KeySpelling() {}

    public static void check(Trials trials) {
        for (Sighting sighting : trials.sightings((subject, condition) -> true)) {
            // A variable or a system property in capitals is meant as it stands.
            sighting.keys()
                    .filter(key -> !Names.canonicalKey(key).equals(key)
                            && !key.equals(key.toUpperCase(Locale.ROOT))
                            && !key.contains("${"))
                    .forEach(key -> trials.advise(
                            Finding.Kind.TOGGLE,
                            sighting.subject().id(),
                            sighting.label() + " asks for " + key + ". Boot finds other spellings only for a key in"
                                    + " kebab case, so it misses " + Names.canonicalKey(key)
                                    + " in a file. Have it ask for that.",
                            "spelling of " + key));
        }
    }
}
