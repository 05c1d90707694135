package dev.conditiontest.internal.audit.checks.keys;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Modifier;
import java.util.Set;
import java.util.stream.Stream;

/** The properties class has a switch that no condition and no code heeds. */
public final class DeadSwitch extends Check {

    public DeadSwitch() {
        super("dead-switch", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        Set<String> read = seen.conditions().stream()
                .flatMap(one -> one.keys().stream())
                .map(PropertyKey::uniform)
                .collect(toSet());
        for (PropertyDefinition property : code.properties().all()) {
            boolean isASwitch = property.isBoolean() && property.key().matches(".*\\.(enabled?|disabled?)");
            if (isASwitch
                    && !read.contains(PropertyKey.uniform(property.key()))
                    && isForTheStarterAlone(property, code)
                    && !isHeeded(property, code)) {
                reporter.report(new Fault(
                        property.holder(),
                        property.key(),
                        new Cause.Unheeded(property.key()),
                        Names.withoutPackage(property.holder())
                                + " offers " + property.key()
                                + ", but no condition reads it and nothing in the starter calls "
                                + property.getter().orElseThrow().name()
                                + "(). Add a @ConditionalOnProperty, or remove the property."));
            }
        }
    }

    /** What a library's class or an interface declares, other code may read. */
    private static boolean isForTheStarterAlone(PropertyDefinition property, CodeUnderTest code) {
        if (property.getter().isEmpty() || !code.owns(property.getter().get().owner())) {
            return false;
        }
        return code.bytecode().hierarchyOf(property.holder()).stream()
                .filter(type -> Modifier.isInterface(type.access()))
                .allMatch(type ->
                        type.methodsNamed(property.getter().get().name()).isEmpty());
    }

    private static boolean isHeeded(PropertyDefinition property, CodeUnderTest code) {
        return code.analysis().isUsed(property)
                || Stream.concat(code.analysis().classes().stream(), code.analysis().siblings().stream())
                        // A record has its own prefix and the names of its components among its strings.
                        .filter(type -> !type.name().equals(property.holder()))
                        .anyMatch(type -> names(type.strings(), property.key()));
    }

    /** In one piece, or as the prefix and the name of a condition. */
    private static boolean names(Set<String> strings, String key) {
        for (String text : strings) {
            String prefix = text.endsWith(".") ? text : text + ".";
            if (text.contains(key) || (key.startsWith(prefix) && strings.contains(key.substring(prefix.length())))) {
                return true;
            }
        }
        return false;
    }
}
