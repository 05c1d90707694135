package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.Names;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.core.env.Environment;

/** A starter's unguarded bean is of a type of which other code needs exactly one. */
public final class SpoiledSingle extends Check {

    /** From Boot 4 on, the conditions that want one data source are in modules that a starter's tests may lack. */
    private static final List<String> ALWAYS_SINGLE = List.of(Environment.class.getName(), "javax.sql.DataSource");

    private static final Set<BeanFacts.Trait> SETTLING =
            Set.of(BeanFacts.Trait.PRIMARY, BeanFacts.Trait.FALLBACK, BeanFacts.Trait.NOT_A_CANDIDATE);

    public SpoiledSingle() {
        super("spoiled-single", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        Observation baseline = seen.baseline();
        List<SubjectNode> methods = code.subjectsOf(baseline.run()).stream()
                .filter(subject -> isAPlainCandidate(subject, baseline))
                .toList();
        List<String> wantedSingly =
                methods.stream().anyMatch(method -> backOffsOf(method, baseline).isEmpty())
                        ? typesWantedSingly(baseline.run(), code)
                        : List.of();
        for (SubjectNode method : methods) {
            // Injection goes by the class of the object, and a condition only by the declared type.
            Stream<String> byItsObject = ALWAYS_SINGLE.stream()
                    .filter(type -> baseline.beansOf(method).stream()
                                    .anyMatch(bean -> bean.types().contains(type))
                            && backsOffOnlyByName(method, baseline));
            Stream<String> byItsDeclaration = Stream.concat(ALWAYS_SINGLE.stream(), wantedSingly.stream())
                    .filter(type -> backOffsOf(method, baseline).isEmpty()
                            && !method.beanType().startsWith("java."))
                    .filter(type -> code.types().isSubtype(method.beanType(), type) && !code.isOwnType(type));
            Stream.concat(byItsDeclaration, byItsObject)
                    .findFirst()
                    .ifPresent(type -> reporter.report(faultOf(method, type)));
        }
    }

    private static Fault faultOf(SubjectNode method, String type) {
        return new Fault(
                method.id(),
                "as " + type,
                new Cause.Stays(method.id()),
                method.name() + " always defines a " + Names.simple(type)
                        + ", even where it returns null. Beside an application's own there are two, and what needs a"
                        + " single one backs off or fails."
                        + " If the bean is for the starter alone, declare it @Bean(defaultCandidate = false) and"
                        + " inject it by a qualifier. If it is a"
                        + " default, add @ConditionalOnMissingBean.");
    }

    private static boolean isAPlainCandidate(SubjectNode subject, Observation where) {
        return subject.isActive()
                && subject.isMethod()
                && where.beansOf(subject).stream().allMatch(bean -> Collections.disjoint(bean.traits(), SETTLING));
    }

    private static List<ConditionNode> backOffsOf(SubjectNode method, Observation where) {
        return where.run()
                .conditionsGuarding(method.id())
                .flatMap(ConditionNode::withMembers)
                .filter(ConditionNode::backsOff)
                .toList();
    }

    private static boolean backsOffOnlyByName(SubjectNode method, Observation where) {
        return backOffsOf(method, where).stream()
                .allMatch(condition -> condition
                        .search()
                        .filter(search -> search.types().isEmpty())
                        .isPresent());
    }

    /** By the conditions of the context, and of every auto-configuration on the class path. */
    private static List<String> typesWantedSingly(Run run, CodeUnderTest code) {
        Run onTheClassPath = RunReader.declared(
                ImportCandidates.load(AutoConfiguration.class, code.loader()).getCandidates(), code.loader());
        return Stream.concat(run.subjects().stream(), onTheClassPath.subjects().stream())
                .filter(subject -> !code.configurations().contains(subject.className()))
                .flatMap(SubjectNode::conditionsWithMembers)
                .flatMap(condition -> condition.as(TypedCondition.OnBean.class).stream())
                .filter(wanted -> wanted.wanted() == TypedCondition.Wanted.ONE)
                .flatMap(wanted -> wanted.types().stream())
                .distinct()
                .toList();
    }
}
