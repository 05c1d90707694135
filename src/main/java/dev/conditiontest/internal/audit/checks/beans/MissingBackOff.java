package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A bean that looks replaceable does not back off: one that the starter injects, or the one implementation of its own
 * interface.
 */
public final class MissingBackOff extends Check {

    public MissingBackOff() {
        super("missing-back-off", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        CodeUnderTest code = seen.code();
        Set<String> tried = new HashSet<>();
        for (Observation where : seen.uncovering()) {
            for (Wiring.Injection injection : where.wiring().injections()) {
                boolean isInjectedByTheStarter = !injection.type().isEmpty()
                        && where.run()
                                .bean(injection.consumer())
                                .filter(code::defines)
                                .isPresent();
                Optional<BeanFacts> provider = where.run()
                        .bean(injection.provider())
                        .filter(bean -> isInjectedByTheStarter && neverBacksOff(bean, where, code));
                if (provider.isPresent()
                        && looksReplaceable(injection.type(), where, code)
                        && tried.add(provider.get().subjectId())) {
                    tryAnOwnBean(provider.get(), injection.type(), true, where, seen, reporter);
                }
            }
        }
        for (Observation where : seen.uncovering()) {
            for (SubjectNode subject : seen.uncoveredBy(where)) {
                for (BeanFacts bean : where.beansOf(subject)) {
                    Optional<String> service = neverBacksOff(bean, where, code)
                            ? serviceTypeOf(subject, bean, where, seen)
                            : Optional.empty();
                    if (service.isPresent() && tried.add(bean.subjectId())) {
                        tryAnOwnBean(bean, service.get(), false, where, seen, reporter);
                    }
                }
            }
        }
    }

    /** A {@code @Fallback} gives way without a condition. */
    private static boolean neverBacksOff(BeanFacts bean, Observation where, CodeUnderTest code) {
        return code.defines(bean)
                && !bean.method().isEmpty()
                && !bean.traits().contains(BeanFacts.Trait.FALLBACK)
                && !bean.traits().contains(BeanFacts.Trait.NOT_A_CANDIDATE)
                && where.run()
                        .conditionsGuarding(bean.subjectId())
                        .flatMap(ConditionNode::withMembers)
                        .noneMatch(ConditionNode::backsOff);
    }

    /** An interface, or another library's class. The starter's own classes are its inner workings. */
    private static boolean looksReplaceable(String type, Observation where, CodeUnderTest code) {
        return where.hasOnlyOne(type)
                && code.canName(type)
                && !type.startsWith("java.lang.")
                && (isAnInterface(type, code) || !code.isOwnType(type));
    }

    /**
     * The starter's interface by which applications inject the bean. Nothing if the starter itself deals with beans of
     * that type.
     */
    private static Optional<String> serviceTypeOf(
            SubjectNode subject, BeanFacts bean, Observation where, Observations seen) {
        CodeUnderTest code = seen.code();
        Predicate<String> isOfTheBean = type -> bean.types().contains(type) && code.isOwnType(type);
        boolean isInnerWorkings = where.wiring().injections().stream()
                        .anyMatch(injection -> injection.provider().equals(bean.name()))
                || where.activity().requests().stream()
                        .map(Activity.BeanRequest::type)
                        .anyMatch(isOfTheBean)
                || seen.conditionsIn(where).stream()
                        .flatMap(one -> one.searchedTypes().stream())
                        .anyMatch(isOfTheBean);
        return code.types().withSupertypes(subject.beanType()).stream()
                .filter(type -> !isInnerWorkings && isAnInterface(type, code) && code.isOwnType(type))
                .findFirst()
                .filter(type -> looksReplaceable(type, where, code));
    }

    private static boolean isAnInterface(String type, CodeUnderTest code) {
        return code.types().load(type).filter(Class::isInterface).isPresent();
    }

    private static void tryAnOwnBean(
            BeanFacts bean, String type, boolean isInjected, Observation where, Observations seen, Reporter reporter) {
        reporter.attempt(
                bean.source() + " beside an own " + Names.simple(type),
                where.trial().with(seen.beans().ofType(type)),
                result -> {
                    Optional<String> ambiguity = Ambiguity.in(result);
                    // Where a name or a primary flag picks the starter's bean from those of another library's type,
                    // that is meant.
                    if (ambiguity.isEmpty() && !(result.started() && seen.code().isOwnType(type))) {
                        return Optional.empty();
                    }
                    String use =
                            isInjected ? ", and the starter injects it as a " : ", and applications inject it as a ";
                    String twoBeans = isInjected
                            ? "there are two, and a name or a primary flag picks one."
                            : "there are two, or the two names clash.";
                    String message = Words.paragraphs(
                            bean.source() + " has no @ConditionalOnMissingBean" + use + Names.canonical(type)
                                    + ". Beside an application's own, " + ambiguity.orElse(twoBeans),
                            "If applications may replace it, add @ConditionalOnMissingBean."
                                    + (isInjected ? " If not, inject it by a qualifier." : ""));
                    return Optional.of(
                            new Fault(bean.subjectId(), "as " + type, new Cause.Stays(bean.subjectId()), message));
                });
    }
}
