package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;

/** An auto-configuration scans for components, whose order and conditions it then does not control. */
public final class ScanInStarter {

    private ScanInStarter() {}

    public static void check(Trials trials) {
        Declarations declarations = MetadataCache.of(trials.loader()).declarations();
        for (String name : trials.code().configurations()) {
            declarations
                    .of(name)
                    .filter(type -> !type.scannedPackages().isEmpty())
                    .ifPresent(type -> {
                        String conditional = trials.reached().stream()
                                .flatMap(where -> where.run().subjects().stream())
                                .filter(subject -> subject.id().equals(name))
                                .flatMap(subject -> subject.members().stream())
                                .filter(member -> !member.isMethod()
                                        && !type.classes().contains(member.className())
                                        && member.conditions().stream()
                                                .anyMatch(condition ->
                                                        condition.declaration().isOnBean()))
                                .map(SubjectNode::name)
                                .distinct()
                                .collect(joining(", "));
                        trials.advise(
                                Finding.Kind.REGISTRATION,
                                name,
                                Names.withoutPackage(name) + " scans " + String.join(", ", type.scannedPackages())
                                        + ". Spring defines what it finds there before any auto-configuration's beans,"
                                        + " and so may an application's own scan."
                                        + (conditional.isEmpty()
                                                ? ""
                                                : " The bean conditions on " + conditional
                                                        + " therefore see only a part of the context.")
                                        + " Define the beans with @Bean or @Import.",
                                name + " scans");
                    });
        }
    }
}
