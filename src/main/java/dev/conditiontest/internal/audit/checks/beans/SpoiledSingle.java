package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;

/** A starter's unguarded bean is of a type of which other code needs exactly one. */
public final class SpoiledSingle extends Check {
    /** From Boot 4 on, the conditions that want one data source are in modules that a starter's tests may lack. */
    private static final List<String> ALWAYS = List.of(Environment.class.getName(), "javax.sql.DataSource");

    public SpoiledSingle() {
        super("spoiled-single", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        Run run = seen.baseline().run();
        List<SubjectNode> unguarded = code.subjectsOf(run).stream()
                .filter(subject -> subject.isActive()
                        && subject.isMethod()
                        && !subject.beanType().startsWith("java.")
                        && run.conditionsGuarding(subject.id())
                                .flatMap(ConditionNode::withMembers)
                                .noneMatch(ConditionNode::backsOff)
                        && isPlainCandidate(subject, code))
                .toList();
        if (unguarded.isEmpty()) {
            return;
        }
        List<String> single = Stream.concat(
                        ALWAYS.stream(),
                        Stream.of(
                                        run,
                                        RunReader.declared(
                                                ImportCandidates.load(AutoConfiguration.class, code.loader())
                                                        .getCandidates(),
                                                code.loader()))
                                .flatMap(others -> others.subjects().stream())
                                .filter(subject -> !code.configurations().contains(subject.className()))
                                .flatMap(SubjectNode::conditionsWithMembers)
                                .flatMap(condition -> condition.as(TypedCondition.OnBean.class).stream())
                                .filter(wanted -> wanted.wanted() == TypedCondition.Wanted.ONE)
                                .flatMap(wanted -> wanted.types().stream()))
                .distinct()
                .toList();
        for (SubjectNode subject : unguarded) {
            single.stream()
                    .filter(type -> code.types().isSubtype(subject.beanType(), type) && !code.isOwnType(type))
                    .findFirst()
                    .ifPresent(type -> reporter.report(new Fault(
                            subject.id(),
                            "as " + type,
                            new Cause.Stays(subject.id()),
                            subject.name() + " always defines a " + Names.simple(type)
                                    + ", even where it returns null. Beside an application's own"
                                    + " there are two, and what needs a single one backs off or fails."
                                    + " If the bean is for the starter alone,"
                                    + " declare it @Bean(defaultCandidate = false)"
                                    + " and inject it by a qualifier. If it is a"
                                    + " default, add @ConditionalOnMissingBean.")));
        }
    }

    private static boolean isPlainCandidate(SubjectNode subject, CodeUnderTest code) {
        return MetadataCache.of(code.loader()).find(subject.declaringClass()).stream()
                .flatMap(type -> type.getAnnotatedMethods(Bean.class.getName()).stream())
                .filter(method -> subject.methodName().equals(Optional.of(method.getMethodName())))
                .noneMatch(method -> method.isAnnotated(Primary.class.getName())
                        || method.isAnnotated("org.springframework.context.annotation.Fallback")
                        || Stream.of("defaultCandidate", "autowireCandidate")
                                .anyMatch(flag -> method.getAnnotations()
                                        .get(Bean.class)
                                        .getValue(flag)
                                        .equals(Optional.of(false))));
    }
}
