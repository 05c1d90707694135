package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Fault;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Set;

/** A default backs off only for its own class, although the starter injects it under a wider type. */
public final class NarrowBackOff {

    private static final Finding.Kind KIND = Finding.Kind.BACK_OFF;

    private NarrowBackOff() {}

    public static void check(Trials trials) {
        for (Sighting sighting : OwnBean.defaults(trials)) {
            Reached where = sighting.where();
            List<String> wanted = sighting.searchedTypes();
            Set<String> defaults = where.beansOf(sighting.subject()).stream()
                    .filter(bean -> wanted.stream().anyMatch(bean.types()::contains))
                    .map(BeanFacts::name)
                    .collect(toSet());
            for (Wiring.Injection injection : where.wiring().injections()) {
                String type = injection.type();
                if (defaults.contains(injection.provider())
                        && !type.isEmpty()
                        && where.hasOnlyOne(type)
                        && trials.canName(type)
                        && wanted.stream().noneMatch(narrow -> trials.types().isSubtype(type, narrow))) {
                    where.run()
                            .bean(injection.consumer())
                            .filter(trials.code()::defines)
                            .ifPresent(consumer -> tryOwn(trials, sighting, type, consumer));
                }
            }
        }
    }

    private static void tryOwn(Trials trials, Sighting sighting, String type, BeanFacts consumer) {
        SubjectNode subject = sighting.subject();
        // A base class of the starter's own is seldom meant to be extended anywhere else.
        boolean isMeantForUsers = trials.types().load(type).orElseThrow().isInterface()
                || !(trials.code().owns(type) || Names.vendorOf(type).equals(Names.vendorOf(subject.className())));
        trials.attempt(
                KIND,
                subject.name() + " with an own " + Names.simple(type),
                sighting.where().trial().withOwnBean(type),
                run -> !OwnBean.isActive(run, subject)
                        ? Verdict.SOUND
                        : Verdict.of(new Fault(
                                KIND,
                                subject.id(),
                                subject.name() + " backs off only for a "
                                        + Names.simple(sighting.searchedTypes().get(0)) + ", but " + consumer.source()
                                        + " injects it as a "
                                        + Names.canonical(type) + ". An application's own " + Names.simple(type)
                                        + " does not replace it, and "
                                        + (run.failure().isPresent()
                                                ? "the context fails:\n\n" + FailureText.of(run)
                                                : "there are two.")
                                        + "\n\nUse @ConditionalOnMissingBean(" + Names.simple(type) + ".class).",
                                subject.id() + " narrow",
                                !isMeantForUsers)));
    }
}
