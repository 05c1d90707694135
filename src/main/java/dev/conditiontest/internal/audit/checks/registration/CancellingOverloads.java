package dev.conditiontest.internal.audit.checks.registration;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.text.Names;
import java.util.LinkedHashMap;
import java.util.stream.Collectors;

/** Bean methods of one name have different conditions. Spring skips them all as soon as one does not match. */
public final class CancellingOverloads extends Check {

    public CancellingOverloads() {
        super("cancelling-overloads", Finding.Kind.REGISTRATION, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        Declarations declarations = seen.code().declarations();
        for (String name : seen.code().configurations()) {
            declarations.of(name).stream()
                    .flatMap(type -> type.methods().stream())
                    .collect(Collectors.groupingBy(
                            DeclaredClass.BeanMethod::source, LinkedHashMap::new, Collectors.toList()))
                    .forEach((source, overloads) -> {
                        if (overloads.stream()
                                        .map(DeclaredClass.BeanMethod::conditions)
                                        .distinct()
                                        .count()
                                > 1) {
                            reporter.report(
                                    name + "#" + overloads.get(0).name(),
                                    "",
                                    Names.withoutPackage(name) + " has " + overloads.size()
                                            + " bean methods named "
                                            + overloads.get(0).name()
                                            + ", with different conditions. Once one does not match, Spring skips the later"
                                            + " ones too. Give each a name of its own.");
                        }
                    });
        }
    }
}
