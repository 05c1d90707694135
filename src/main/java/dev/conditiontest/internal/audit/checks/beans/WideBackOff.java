package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.springframework.core.ResolvableType;

/** A default backs off for a bean that cannot take its place. */
public final class WideBackOff extends Check {

    public WideBackOff() {
        super("wide-back-off", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (SeenCondition one : seen.conditions((subject, condition) ->
                subject.isMethod() && condition.backsOff() && condition.search().isPresent())) {
            SubjectNode subject = one.subject();
            for (String type : one.condition().search().orElseThrow().types()) {
                why(seen, one, type)
                        .ifPresent(why -> reporter.report(
                                subject.id(),
                                "for " + type,
                                subject.name() + " backs off for any " + Names.simpleType(type) + ", although "
                                        + why
                                        + ". Have the condition name only what replaces"
                                        + " the bean: its own type, or its name."));
            }
        }
    }

    private static Optional<String> why(Observations seen, SeenCondition one, String type) {
        String own = one.subject().beanType();
        Types types = seen.code().types();
        if (!types.isSubtype(own, type)
                && types.constructorsOf(type).stream()
                        .flatMap(List::stream)
                        .anyMatch(needed -> !needed.equals(Object.class.getName()) && types.isSubtype(own, needed))) {
            return Optional.of("that only uses such a bean, and is then left without one");
        }
        Optional<String> generic = types.methodOf(one.subject())
                .map(ResolvableType::forMethodReturnType)
                .filter(returned -> own.equals(type)
                        && returned.hasGenerics()
                        && Arrays.stream(returned.getGenerics())
                                .allMatch(argument ->
                                        argument.getType() instanceof Class<?> named && named != Object.class))
                .filter(returned -> one.condition()
                        .as(TypedCondition.OnBean.class)
                        .filter(wanted -> wanted.types().contains(type)
                                && wanted.containers().isEmpty())
                        .isPresent())
                .map(returned -> "only a " + Names.simpleType(returned.toString()) + " can take its place");
        if (generic.isPresent()) {
            return generic;
        }
        List<String> others = one.run().beans().stream()
                .filter(bean -> bean.types().contains(type)
                        && !seen.code().defines(bean)
                        && !bean.method().isEmpty())
                .map(BeanFacts::source)
                .toList();
        return Optional.of("an application has several for other purposes, such as "
                        + String.join(" and ", others.subList(0, Math.min(2, others.size()))))
                .filter(unused -> others.size() > 1 && !type.equals(own));
    }
}
