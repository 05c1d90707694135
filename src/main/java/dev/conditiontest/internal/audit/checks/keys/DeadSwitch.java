package dev.conditiontest.internal.audit.checks.keys;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.audit.starter.PropertyTypes;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** The properties class has a switch that no condition and no code heeds. */
public final class DeadSwitch extends Check {
    public DeadSwitch() {
        super("dead-switch", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        Set<String> read = seen.conditions().stream()
                .flatMap(SeenCondition::keys)
                .map(PropertyKey::uniform)
                .collect(toSet());
        for (PropertyTypes.Property property : code.properties().all()) {
            property.accessor()
                    .filter(accessor -> property.isBoolean()
                            && property.key().matches(".*\\.(enabled?|disabled?)")
                            && !read.contains(PropertyKey.uniform(property.key())))
                    // What a library declares, the library may read.
                    .filter(accessor -> code.owns(accessor.getDeclaringClass().getName())
                            && !isInherited(accessor)
                            && !code.usesAtAll(property))
                    .filter(accessor -> Stream.concat(code.classes().keySet().stream(), code.siblings())
                            .flatMap(name -> code.referencesOf(name).texts().stream())
                            .noneMatch(text -> text.contains(property.key())))
                    .ifPresent(accessor -> reporter.report(new Fault(
                            property.holder(),
                            property.key(),
                            new Cause.Unheeded(property.key()),
                            Names.withoutPackage(property.holder()) + " offers " + property.key()
                                    + ", but no condition reads it and nothing in the starter calls "
                                    + accessor.getName()
                                    + "(). Add a @ConditionalOnProperty, or remove the property.")));
        }
    }

    private static boolean isInherited(Method accessor) {
        return ClassUtils.getAllInterfacesForClassAsSet(accessor.getDeclaringClass()).stream()
                .anyMatch(parent -> Linking.attempt(() -> ClassUtils.hasMethod(parent, accessor.getName()))
                        .orElse(true));
    }
}
