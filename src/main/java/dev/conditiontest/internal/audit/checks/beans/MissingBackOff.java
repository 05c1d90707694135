package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/** The starter injects a bean of its own that looks replaceable, and that does not back off. */
public final class MissingBackOff extends Check {

    public MissingBackOff() {
        super("missing-back-off", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        Set<String> done = new HashSet<>();
        for (Observation where : seen.uncovering()) {
            Run run = where.run();
            for (Wiring.Injection injection : where.wiring().injections()) {
                String type = injection.type();
                run.bean(injection.provider())
                        .filter(bean -> seen.code().defines(bean)
                                && !bean.method().isEmpty()
                                && run.bean(injection.consumer())
                                        .filter(seen.code()::defines)
                                        .isPresent())
                        .filter(bean -> !type.isEmpty() && where.hasOnlyOne(type) && looksReplaceable(seen, type, bean))
                        .filter(bean -> run.conditionsGuarding(bean.subjectId())
                                .noneMatch(guard -> guard.withMembers().anyMatch(any -> any.backsOff())))
                        .filter(bean -> done.add(bean.subjectId()))
                        .ifPresent(bean -> tryOwn(seen, reporter, where, bean, type));
            }
        }
    }

    /** An interface, or another library's class. The starter's own classes are its inner workings. */
    private static boolean looksReplaceable(Observations seen, String type, BeanFacts bean) {
        return seen.code().canName(type)
                && !type.startsWith("java.lang.")
                && (seen.code().types().load(type).orElseThrow().isInterface()
                        || !Names.vendorOf(type).equals(Names.vendorOf(bean.owner())));
    }

    private static void tryOwn(Observations seen, Reporter reporter, Observation where, BeanFacts bean, String type) {
        reporter.attempt(
                bean.source() + " beside an own " + Names.simple(type),
                where.trial().with(seen.ownBean(type)),
                result -> {
                    boolean isAmbiguous = result.run()
                            .failure()
                            .flatMap(StartupFailure::beanProblem)
                            .filter(problem -> !problem.candidates().isEmpty())
                            .isPresent();
                    // Where a name or a primary flag picks the starter's bean from those of another library's type,
                    // that is meant.
                    return Optional.of(result)
                            .filter(unused -> isAmbiguous
                                    || (result.started() && seen.code().isOwnType(type)))
                            .map(unused -> new Fault(
                                    bean.subjectId(),
                                    "as " + type,
                                    new Cause.Stays(bean.subjectId()),
                                    bean.source()
                                            + " has no @ConditionalOnMissingBean, and the starter injects it as a "
                                            + Names.canonical(type) + ". Beside an application's own, "
                                            + (isAmbiguous
                                                    ? "the context fails:\n\n" + FailureText.of(result.run())
                                                    : "there are two, and a name or a primary flag picks one.")
                                            + "\n\nIf applications may replace it, add"
                                            + " @ConditionalOnMissingBean. If not, inject it by a qualifier."));
                });
    }
}
