package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;

/** A default backs off for a bean that cannot take its place. */
public final class WideBackOff {

    private WideBackOff() {}

    public static void check(Trials trials) {
        for (Sighting sighting : trials.sightings((subject, condition) -> subject.isMethod()
                && condition.declaration().is("ConditionalOnMissingBean")
                && condition.search().isPresent())) {
            SubjectNode subject = sighting.subject();
            for (String type : sighting.condition().search().orElseThrow().types()) {
                why(trials, sighting, type)
                        .ifPresent(why -> trials.advise(
                                Finding.Kind.BACK_OFF,
                                subject.id(),
                                subject.name() + " backs off for any " + Names.simpleType(type) + ", although " + why
                                        + ". Have the condition name only what replaces the bean: its own type, or its name.",
                                subject.id() + " wide"));
            }
        }
    }

    private static Optional<String> why(Trials trials, Sighting sighting, String type) {
        String own = sighting.subject().beanType();
        Types types = trials.types();
        if (!types.isSubtype(own, type)
                && types.constructorsOf(type).stream()
                        .flatMap(List::stream)
                        .anyMatch(needed -> !needed.equals(Object.class.getName()) && types.isSubtype(own, needed))) {
            return Optional.of("that only uses such a bean, and is then left without one");
        }
        List<String> others = sighting.run().beans().stream()
                .filter(bean -> bean.types().contains(type)
                        && !trials.code().defines(bean)
                        && !bean.method().isEmpty())
                .map(BeanFacts::source)
                .toList();
        return Optional.of("an application has several for other purposes, such as "
                        + String.join(" and ", others.subList(0, Math.min(2, others.size()))))
                .filter(unused -> others.size() > 1 && !type.equals(own));
    }
}
