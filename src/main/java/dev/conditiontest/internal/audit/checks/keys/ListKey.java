package dev.conditiontest.internal.audit.checks.keys;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.TypedCondition;
import java.util.List;
import java.util.Map;

/** A condition asks for a list or a map by its bare key, which only the comma-separated form sets. */
public final class ListKey extends Check {

    public ListKey() {
        super("list-key", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions()) {
            List<String> keys = one.keys().toList();
            // A binder goes on to ask for the first entry.
            keys.stream()
                    .filter(key -> seen.code()
                            .properties()
                            .find(key)
                            .filter(property -> property.isList()
                                    && (one.condition().is(TypedCondition.OnProperty.class)
                                            || (!Map.class.isAssignableFrom(property.type())
                                                    && !keys.contains(key + "[0]"))))
                            .isPresent())
                    .filter(key -> one.condition().is(TypedCondition.OnProperty.class) || !binds(seen, one.condition()))
                    .forEach(key -> reporter.report(
                            one.subject().id(),
                            key,
                            one.label() + " asks for " + key + ", which holds several values. In YAML, or written"
                                    + " entry by entry, that key itself is never set."
                                    + " Write a condition that binds it with Boot's"
                                    + " Binder."));
        }
    }

    /** A binder asks for the bare key too, but does not stop there. */
    private static boolean binds(Observations seen, ConditionNode condition) {
        return seen.code().reachedFrom(List.of(condition.conditionClass())).values().stream()
                .anyMatch(references ->
                        references.classes().contains("org.springframework.boot.context.properties.bind.Binder"));
    }
}
