package dev.conditiontest.internal.audit.checks.registration;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.text.Names;
import java.util.List;

/** An auto-configuration scans for components, whose order and conditions it then does not control. */
public final class ScanInStarter extends Check {
    public ScanInStarter() {
        super("scan-in-starter", Finding.Kind.REGISTRATION, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (String name : seen.code().configurations()) {
            seen.code()
                    .declarations()
                    .of(name)
                    .filter(type -> !type.scannedPackages().isEmpty())
                    .ifPresent(type -> {
                        List<SubjectNode> conditional = seen.all().stream()
                                .flatMap(where -> where.run().subjects().stream())
                                .filter(subject -> subject.id().equals(name))
                                .flatMap(subject -> subject.members().stream())
                                .filter(member ->
                                        !member.isMethod() && !type.classes().contains(member.className()))
                                .toList();
                        String blind = conditional.stream()
                                .filter(member -> member.conditions().stream()
                                        .anyMatch(condition -> condition.is(TypedCondition.OnBean.class)))
                                .map(SubjectNode::name)
                                .distinct()
                                .collect(joining(", "));
                        if (!conditional.isEmpty()
                                || seen.all().stream().anyMatch(where -> hasAPlainComponent(where.run(), type))) {
                            reporter.report(
                                    name,
                                    "",
                                    Names.withoutPackage(name) + " scans " + String.join(", ", type.scannedPackages())
                                            + ". Spring defines what it finds there before any"
                                            + " auto-configuration's beans, and so may an application's own scan."
                                            + (blind.isEmpty()
                                                    ? ""
                                                    : " The bean conditions on " + blind
                                                            + " therefore see only a part of the context.")
                                            + " Define the beans with @Bean or @Import.");
                        }
                    });
        }
    }

    /** A class that a filter has let in, and that no other way explains. */
    private static boolean hasAPlainComponent(Run run, DeclaredClass scanning) {
        return run.beans().stream()
                .anyMatch(bean -> bean.method().isEmpty()
                        && bean.types().contains(bean.owner())
                        && run.rootOf(bean.owner()).isEmpty()
                        && scanning.scannedPackages().stream()
                                .anyMatch(base -> bean.owner().startsWith(base + ".")));
    }
}
