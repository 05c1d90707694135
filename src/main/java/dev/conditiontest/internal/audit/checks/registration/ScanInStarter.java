package dev.conditiontest.internal.audit.checks.registration;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Observations;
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
                    .ifPresent(type -> advise(type, seen, reporter));
        }
    }

    private static void advise(DeclaredClass scanning, Observations seen, Reporter reporter) {
        List<SubjectNode> found = seen.all().stream()
                .flatMap(where -> where.run().subjects().stream())
                .filter(subject -> subject.id().equals(scanning.name()))
                .flatMap(subject -> subject.members().stream())
                .filter(member -> !member.isMethod() && !scanning.classes().contains(member.className()))
                .toList();
        if (found.isEmpty() && seen.all().stream().noneMatch(where -> hasAPlainComponent(where.run(), scanning))) {
            return;
        }
        String blind = found.stream()
                .filter(member ->
                        member.conditions().stream().anyMatch(condition -> condition.is(TypedCondition.OnBean.class)))
                .map(SubjectNode::name)
                .distinct()
                .collect(joining(", "));
        reporter.report(
                scanning.name(),
                "",
                Names.withoutPackage(scanning.name()) + " scans " + String.join(", ", scanning.scannedPackages())
                        + ". Spring defines what it finds there before any auto-configuration's beans, and so may an"
                        + " application's own scan."
                        + (blind.isEmpty()
                                ? ""
                                : " The bean conditions on " + blind + " therefore see only a part of the context.")
                        + " Define the beans with @Bean or @Import.");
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
