package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.core.ResolvableType;

/** A bean method declares a wider type than its bean has, so a condition that looks for the real type cannot see it. */
public final class BlindCondition extends Check {

    public BlindCondition() {
        super("blind-condition", Finding.Kind.BACK_OFF, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (Observation where : seen.all()) {
            for (SubjectNode looking : where.run().subjects()) {
                for (String type : typesMissedBy(looking)) {
                    where.run().beans().stream()
                            .filter(bean -> bean.types().contains(type)
                                    && !bean.subjectId().equals(looking.id()))
                            .filter(bean -> seen.code().defines(bean)
                                    || seen.code().configurations().contains(looking.className()))
                            .forEach(bean -> adviseIfHidden(seen.code(), reporter, where.run(), looking, bean, type));
                }
            }
        }
    }

    /** A bean that comes later is a matter of order. */
    private static List<String> typesMissedBy(SubjectNode subject) {
        return subject.conditionsWithMembers()
                .filter(condition -> condition.laterBeans().isEmpty())
                .flatMap(condition -> condition.search().stream())
                .flatMap(search -> search.unmet().stream())
                .toList();
    }

    private static void adviseIfHidden(
            CodeUnderTest code, Reporter reporter, Run run, SubjectNode looking, BeanFacts bean, String type) {
        Optional<SubjectNode> hiding = run.subjects().stream()
                .filter(method -> method.isMethod() && method.id().equals(bean.subjectId()))
                .filter(method -> !code.types().isSubtype(method.beanType(), type)
                        && !declaresItsProduct(method, type, code.types()))
                .findFirst();
        if (hiding.isEmpty() || (code.defines(bean) && wouldDisplaceAnothersBean(bean, hiding.get(), run, code))) {
            return;
        }
        SubjectNode method = hiding.get();
        String fix = code.defines(bean)
                ? "Declare the narrower type, for a FactoryBean as its type argument."
                : "Look for the declared type.";
        String message = method.name() + " is declared to return a " + Names.simple(method.beanType())
                + ", and its bean is a " + Names.simple(type) + ". Conditions see only the declared type, so "
                + looking.name() + " finds no " + Names.simple(type) + ". " + fix;
        reporter.report(new Fault(
                code.defines(bean) ? method.id() : looking.id(),
                "as " + type,
                reporter.flaw(method.id() + type),
                message));
    }

    /** The wider type may be what keeps another's default in place. A factory bean has no such choice of types. */
    private static boolean wouldDisplaceAnothersBean(BeanFacts bean, SubjectNode method, Run run, CodeUnderTest code) {
        return !code.types().isSubtype(method.beanType(), FactoryBean.class.getName())
                && run.subjects().stream()
                        .filter(other -> !code.configurations().contains(other.className()))
                        .flatMap(SubjectNode::conditionsWithMembers)
                        .filter(ConditionNode::backsOff)
                        .flatMap(condition -> condition.search().stream())
                        .flatMap(search -> search.unmet().stream())
                        .anyMatch(type ->
                                bean.types().contains(type) && !code.types().isSubtype(method.beanType(), type));
    }

    private static boolean declaresItsProduct(SubjectNode method, String type, Types types) {
        if (!types.isSubtype(method.beanType(), FactoryBean.class.getName())) {
            return false;
        }
        Optional<Class<?>> product = types.methodOf(method)
                .flatMap(found -> Linking.attempt(() -> ResolvableType.forMethodReturnType(found)
                        .as(FactoryBean.class)
                        .getGeneric()
                        .toClass()));
        return product.isEmpty() || types.isSubtype(product.get().getName(), type);
    }
}
