package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.model.BeanFacts;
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
        Types types = seen.code().types();
        for (SeenCondition one : seen.conditions((subject, condition) ->
                subject.isMethod() && condition.backsOff() && condition.search().isPresent())) {
            for (String type : one.condition().search().orElseThrow().types()) {
                Optional<String> why = onlyUsesTheBean(one, type, types)
                        .or(() -> ignoresTypeArguments(one, type, types))
                        .or(() -> hasOtherPurposes(one, type, seen.code()));
                if (why.isPresent()) {
                    reporter.report(
                            one.subject().id(),
                            "for " + type,
                            one.subject().name() + " backs off for any " + Names.simpleType(type) + ", although "
                                    + why.get()
                                    + ". Have the condition name only what replaces the bean: its own type, or its name.");
                }
            }
        }
    }

    private static Optional<String> onlyUsesTheBean(SeenCondition one, String type, Types types) {
        String own = one.subject().beanType();
        boolean takesIt = types.constructorsOf(type).stream()
                .flatMap(List::stream)
                .anyMatch(needed -> !needed.equals(Object.class.getName()) && types.isSubtype(own, needed));
        return takesIt && !types.isSubtype(own, type)
                ? Optional.of("that only uses such a bean, and is then left without one")
                : Optional.empty();
    }

    /** The type that the condition searched for is the raw one. */
    private static Optional<String> ignoresTypeArguments(SeenCondition one, String type, Types types) {
        if (!one.subject().beanType().equals(type)
                || !one.condition()
                        .as(TypedCondition.OnBean.class)
                        .orElseThrow()
                        .containers()
                        .isEmpty()) {
            return Optional.empty();
        }
        return types.methodOf(one.subject())
                .map(ResolvableType::forMethodReturnType)
                .filter(returned -> returned.hasGenerics()
                        && Arrays.stream(returned.getGenerics()).allMatch(WideBackOff::isAParticularClass))
                .map(returned -> "only a " + Names.simpleType(returned.toString()) + " can take its place");
    }

    private static boolean isAParticularClass(ResolvableType argument) {
        return argument.getType() instanceof Class<?> named && named != Object.class;
    }

    private static Optional<String> hasOtherPurposes(SeenCondition one, String type, CodeUnderTest code) {
        List<String> others = one.run().beans().stream()
                .filter(bean -> bean.types().contains(type)
                        && !code.defines(bean)
                        && !bean.method().isEmpty())
                .map(BeanFacts::source)
                .toList();
        return others.size() > 1 && !type.equals(one.subject().beanType())
                ? Optional.of("an application has several for other purposes, such as " + others.get(0) + " and "
                        + others.get(1))
                : Optional.empty();
    }
}
