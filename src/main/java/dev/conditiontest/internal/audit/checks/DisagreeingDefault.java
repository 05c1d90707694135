package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.PropertyTypes;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;

/** With a property unset, a condition assumes another value than the properties class or its metadata gives. */
public final class DisagreeingDefault {

    private DisagreeingDefault() {}

    public static void check(Trials trials) {
        for (Sighting sighting :
                trials.sightings((subject, condition) -> condition.declaration().isOnProperty())) {
            Declaration declaration = sighting.declaration();
            boolean matchesUnset = declaration.value("matchIfMissing").equals("true");
            for (String key : declaration.propertyKeys()) {
                trials.properties()
                        .find(key)
                        .filter(property -> property.isBoolean()
                                || !declaration.value("havingValue").isEmpty())
                        .flatMap(PropertyTypes.Property::defaultValue)
                        .filter(value -> Names.uniformKey(value).equals(Names.uniformKey(declaration.matchingValue()))
                                != matchesUnset)
                        .ifPresent(value -> trials.advise(
                                Finding.Kind.TOGGLE,
                                sighting.subject().id(),
                                "The default of " + key + " is "
                                        + (Secrets.isSecret(key, value) ? Secrets.MASK : value)
                                        + ", but with the key unset " + sighting.label()
                                        + (matchesUnset ? " matches" : " does not match")
                                        + ". Set matchIfMissing = " + !matchesUnset + ", or change the default.",
                                "default of " + key));
            }
        }
    }
}
