package dev.conditiontest.internal.audit.checks.keys;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.properties.PropertyDefinition;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.boot.context.properties.bind.Binder;

/** A condition asks for a list or a map by its bare key, which only the comma-separated form sets. */
public final class ListKey extends Check {

    public ListKey() {
        super("list-key", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions()) {
            for (String key : one.keys()) {
                Optional<PropertyDefinition> property =
                        seen.code().properties().find(key).filter(PropertyDefinition::holdsSeveralValues);
                if (property.isPresent()
                        && (one.condition().is(TypedCondition.OnProperty.class)
                                || !looksAtEntries(one, key, property.get(), seen.code()))) {
                    reporter.report(
                            one.subject().id(),
                            key,
                            one.label() + " asks for " + key + ", which holds several values. In YAML, or written"
                                    + " entry by entry, that key itself is never set. Write a condition that binds it"
                                    + " with Boot's Binder.");
                }
            }
        }
    }

    /** A binder asks for the bare key too, but does not stop there. */
    private static boolean looksAtEntries(
            SeenCondition one, String key, PropertyDefinition property, CodeUnderTest code) {
        return Map.class.isAssignableFrom(property.type())
                || one.keys().contains(key + "[0]")
                || code.bytecode().referencedFrom(List.of(one.condition().conditionClass()), code::owns).stream()
                        .anyMatch(type -> type.references().contains(Binder.class.getName()));
    }
}
