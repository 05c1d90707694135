package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.checks.changes.OwnBean;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import java.util.Collections;
import java.util.Optional;

/** A default backs off only for its own class, although the starter injects it under a wider type. */
public final class NarrowBackOff extends Check {

    public NarrowBackOff() {
        super("narrow-back-off", Finding.Kind.BACK_OFF, Severity.FINDING);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions(OwnBean::isDefault)) {
            Observation where = one.where();
            for (Wiring.Injection injection : where.wiring().injections()) {
                Optional<BeanFacts> consumer =
                        where.run().bean(injection.consumer()).filter(seen.code()::defines);
                String type = injection.type();
                if (consumer.isPresent() && isOfTheDefault(injection, one) && isWider(type, one, seen.code())) {
                    reporter.attempt(
                            one.subject().name() + " with an own " + Names.simple(type),
                            where.trial().with(seen.beans().ofType(type)),
                            result -> faultIn(result, one, type, consumer.get(), seen.code()));
                }
            }
        }
    }

    private static boolean isOfTheDefault(Wiring.Injection injection, SeenCondition one) {
        return one.where().beansOf(one.subject()).stream()
                .anyMatch(bean -> bean.name().equals(injection.provider())
                        && !Collections.disjoint(one.searchedTypes(), bean.types()));
    }

    private static boolean isWider(String type, SeenCondition one, CodeUnderTest code) {
        return !type.isEmpty()
                && one.where().hasOnlyOne(type)
                && code.canName(type)
                && one.searchedTypes().stream().noneMatch(narrow -> code.types().isSubtype(type, narrow));
    }

    private static Optional<Fault> faultIn(
            Observation result, SeenCondition one, String type, BeanFacts consumer, CodeUnderTest code) {
        SubjectNode subject = one.subject();
        Optional<String> ambiguity = Ambiguity.in(result);
        // Where a name or a primary flag picks the starter's bean from those of another library's type, that is meant.
        if (!result.run().isActive(subject.id()) || (ambiguity.isEmpty() && !code.isOwnType(type))) {
            return Optional.empty();
        }
        String message = Words.paragraphs(
                subject.name() + " backs off only for a "
                        + Names.simple(one.searchedTypes().get(0)) + ", but " + consumer.source() + " injects it as a "
                        + Names.canonical(type) + ". An application's own " + Names.simple(type)
                        + " does not replace it, and " + ambiguity.orElse("there are two."),
                "Use @ConditionalOnMissingBean(" + Names.simple(type) + ".class)"
                        + (code.isOwnType(type)
                                ? "."
                                : ", or inject the bean by its own class if it is for the starter alone."));
        // A base class of the starter's own is seldom meant to be extended anywhere else.
        boolean isInnerWorkings =
                code.isOwnType(type) && !code.types().load(type).orElseThrow().isInterface();
        return Optional.of(
                new Fault(subject.id(), "as " + type, new Cause.Stays(subject.id()), message, isInnerWorkings));
    }
}
