package dev.conditiontest.internal.audit.checks.beans;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.checks.changes.OwnBean;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A default backs off only for its own class, although the starter injects it under a wider type. */
public final class NarrowBackOff extends Check {
    public NarrowBackOff() {
        super("narrow-back-off", Finding.Kind.BACK_OFF, Severity.FINDING);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        for (SeenCondition one : seen.conditions(OwnBean::isDefault)) {
            Observation where = one.where();
            List<String> wanted = one.searchedTypes();
            Set<String> defaults = where.beansOf(one.subject()).stream()
                    .filter(bean -> wanted.stream().anyMatch(bean.types()::contains))
                    .map(BeanFacts::name)
                    .collect(toSet());
            for (Wiring.Injection injection : where.wiring().injections()) {
                String type = injection.type();
                if (defaults.contains(injection.provider())
                        && !type.isEmpty()
                        && where.hasOnlyOne(type)
                        && code.canName(type)
                        && wanted.stream().noneMatch(narrow -> code.types().isSubtype(type, narrow))) {
                    where.run()
                            .bean(injection.consumer())
                            .filter(code::defines)
                            .ifPresent(consumer -> reporter.attempt(
                                    one.subject().name() + " with an own " + Names.simple(type),
                                    where.trial().with(seen.ownBean(type)),
                                    result -> fault(one, type, consumer, result.run(), code)));
                }
            }
        }
    }

    /** Where a name or a primary flag picks the starter's bean from those of another library's type, that is meant. */
    private static Optional<Fault> fault(
            SeenCondition one, String type, BeanFacts consumer, Run run, CodeUnderTest code) {
        SubjectNode subject = one.subject();
        boolean isAmbiguous = run.failure()
                .flatMap(StartupFailure::beanProblem)
                .filter(problem -> !problem.candidates().isEmpty())
                .isPresent();
        // A base class of the starter's own is seldom meant to be extended anywhere else.
        boolean isInnerWorkings =
                code.isOwnType(type) && !code.types().load(type).orElseThrow().isInterface();
        return Optional.of(run)
                .filter(unused -> run.isActive(subject.id()) && (isAmbiguous || code.isOwnType(type)))
                .map(unused -> new Fault(
                        subject.id(),
                        "as " + type,
                        new Cause.Stays(subject.id()),
                        subject.name() + " backs off only for a "
                                + Names.simple(one.searchedTypes().get(0)) + ", but " + consumer.source()
                                + " injects it as a " + Names.canonical(type) + ". An application's own "
                                + Names.simple(type) + " does not replace it, and "
                                + (isAmbiguous ? "the context fails:\n\n" + FailureText.of(run) : "there are two.")
                                + "\n\nUse @ConditionalOnMissingBean(" + Names.simple(type) + ".class)"
                                + (code.isOwnType(type)
                                        ? "."
                                        : ", or inject the bean by its own class if it is for the starter alone."),
                        isInnerWorkings));
    }
}
