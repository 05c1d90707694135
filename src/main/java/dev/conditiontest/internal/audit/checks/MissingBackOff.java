package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Fault;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import java.util.HashSet;
import java.util.Set;

/** The starter injects a bean of its own that looks replaceable, and that does not back off. */
public final class MissingBackOff {

    private static final Finding.Kind KIND = Finding.Kind.BACK_OFF;

    private MissingBackOff() {}

    public static void check(Trials trials) {
        Set<String> seen = new HashSet<>();
        for (Reached where : trials.uncovering()) {
            Run run = where.run();
            for (Wiring.Injection injection : where.wiring().injections()) {
                String type = injection.type();
                run.bean(injection.provider())
                        .filter(bean -> trials.code().defines(bean)
                                && !bean.method().isEmpty()
                                && run.bean(injection.consumer())
                                        .filter(trials.code()::defines)
                                        .isPresent())
                        .filter(bean ->
                                !type.isEmpty() && where.hasOnlyOne(type) && looksReplaceable(trials, type, bean))
                        .filter(bean -> run.conditionsGuarding(bean.subjectId())
                                .noneMatch(guard -> guard.withMembers()
                                        .anyMatch(any -> any.declaration().is("ConditionalOnMissingBean"))))
                        .filter(bean -> seen.add(bean.subjectId()))
                        .ifPresent(bean -> tryOwn(trials, where, bean, type));
            }
        }
    }

    /** An interface, or another library's class. The starter's own classes are its inner workings. */
    private static boolean looksReplaceable(Trials trials, String type, BeanFacts bean) {
        return trials.canName(type)
                && !type.startsWith("java.lang.")
                && (trials.types().load(type).orElseThrow().isInterface()
                        || !Names.vendorOf(type).equals(Names.vendorOf(bean.owner())));
    }

    private static void tryOwn(Trials trials, Reached where, BeanFacts bean, String type) {
        trials.attempt(
                KIND,
                bean.source() + " beside an own " + Names.simple(type),
                where.trial().withOwnBean(type),
                run -> {
                    boolean isAmbiguous = run.failure()
                            .flatMap(StartupFailure::beanProblem)
                            .filter(problem -> problem.kind() == StartupFailure.BeanProblem.Kind.AMBIGUOUS)
                            .isPresent();
                    return run.failure().isPresent() && !isAmbiguous
                            ? Verdict.SOUND
                            : Verdict.of(Fault.advice(
                                    KIND,
                                    bean.subjectId(),
                                    bean.source()
                                            + " has no @ConditionalOnMissingBean, and the starter injects it as a "
                                            + Names.canonical(type) + ". Beside an application's own, "
                                            + (isAmbiguous
                                                    ? "the context fails:\n\n" + FailureText.of(run)
                                                    : "there are two, and a name or a primary flag picks one.")
                                            + "\n\n"
                                            + "If applications may replace it, add @ConditionalOnMissingBean. If not,"
                                            + " inject it by a qualifier.",
                                    bean.subjectId() + " stays"));
                });
    }
}
