package dev.conditiontest.internal.audit.checks.registration;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Bean methods of one name have different conditions. Spring skips them all as soon as one does not match. */
public final class CancellingOverloads extends Check {

    public CancellingOverloads() {
        super("cancelling-overloads", Finding.Kind.REGISTRATION, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (String name : seen.code().configurations()) {
            Map<String, List<DeclaredClass.BeanMethod>> bySource = new LinkedHashMap<>();
            for (DeclaredClass.BeanMethod method : seen.code()
                    .declarations()
                    .of(name)
                    .map(DeclaredClass::methods)
                    .orElse(List.of())) {
                bySource.computeIfAbsent(method.source(), key -> new ArrayList<>())
                        .add(method);
            }
            for (List<DeclaredClass.BeanMethod> overloads : bySource.values()) {
                String method = overloads.get(0).name();
                if (overloads.stream()
                                .map(DeclaredClass.BeanMethod::conditions)
                                .distinct()
                                .count()
                        > 1) {
                    reporter.report(
                            name + "#" + method,
                            "",
                            Names.withoutPackage(name) + " has " + overloads.size() + " bean methods named " + method
                                    + ", with different conditions. Once one does not match, Spring skips the later"
                                    + " ones too. Give each a name of its own.");
                }
            }
        }
    }
}
