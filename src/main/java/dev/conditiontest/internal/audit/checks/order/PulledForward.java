package dev.conditiontest.internal.audit.checks.order;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.explain.TreeText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The starter makes another auto-configuration run ahead of its turn, so that a condition there misses a bean. */
public final class PulledForward extends Check {

    public PulledForward() {
        super("pulled-forward", Finding.Kind.ORDER, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        Set<List<Object>> compared = new HashSet<>();
        for (Observation where : seen.uncovering()) {
            for (Root other : WithoutTheStarter.othersIn(where.run())) {
                for (SubjectNode subject : other.subject().flatten()) {
                    List<String> missed = missedBeansOfOtherCode(subject, seen.code());
                    Optional<SubjectNode> puller =
                            missed.isEmpty() ? Optional.empty() : pullerOf(other, where.run(), seen.code());
                    if (puller.isPresent()
                            && compared.add(List.of(subject.id(), subject.isActive(), missed))
                            && differsWithoutTheStarter(subject, where, seen, reporter)) {
                        reporter.report(faultOf(puller.get(), other, subject, where.run(), reporter));
                    }
                }
            }
        }
    }

    private static boolean differsWithoutTheStarter(
            SubjectNode subject, Observation where, Observations seen, Reporter reporter) {
        return WithoutTheStarter.runOf(where, seen, reporter)
                .filter(without -> without.isActive(subject.id()) != subject.isActive())
                .isPresent();
    }

    /** A bean of the starter's own that comes too late changes nothing that worked without the starter. */
    private static List<String> missedBeansOfOtherCode(SubjectNode subject, CodeUnderTest code) {
        return subject.conditionsWithMembers()
                .flatMap(condition -> condition.laterBeans().stream())
                .filter(bean -> !code.defines(bean))
                .map(BeanFacts::name)
                .toList();
    }

    /** The root under test that imports it, or that is declared to come after it. */
    private static Optional<SubjectNode> pullerOf(Root other, Run run, CodeUnderTest code) {
        return code.rootsOf(run).stream()
                .filter(root ->
                        imports(root, other) || run.lookups().isDeclaredBefore(other.className(), root.className()))
                .findFirst();
    }

    private static boolean imports(SubjectNode root, Root other) {
        return root.flatten().stream().anyMatch(member -> member.className().equals(other.className()));
    }

    private static Fault faultOf(SubjectNode puller, Root other, SubjectNode affected, Run run, Reporter reporter) {
        String fix = imports(puller, other)
                ? "Do not import an auto-configuration. Declare the starter after it, with @AutoConfiguration(after = …)."
                : "Declare the starter after the auto-configuration that defines that bean too, and name that one first.";
        return new Fault(
                puller.id(),
                "pulls " + other.className(),
                reporter.flaw(puller.id() + other.className()),
                Words.paragraphs(
                        puller.name() + " makes " + other.subject().name() + " run ahead of its turn. "
                                + affected.name() + " then misses a bean that it" + " finds without the starter:",
                        TreeText.branches(run, List.of(affected)),
                        fix));
    }
}
