package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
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
            Run run = where.run();
            for (SubjectNode subject : run.subjects()) {
                subject.conditionsWithMembers()
                        .filter(condition -> condition.laterBeans().isEmpty())
                        .flatMap(condition -> condition.search().stream().flatMap(search -> search.unmet().stream()))
                        .forEach(type -> run.beans().stream()
                                .filter(bean -> bean.types().contains(type)
                                        && !bean.subjectId().equals(subject.id()))
                                .filter(bean -> seen.code().defines(bean)
                                        || seen.code().configurations().contains(subject.className()))
                                .forEach(bean -> adviseIfHidden(seen, reporter, run, subject, bean, type)));
            }
        }
    }

    private static void adviseIfHidden(
            Observations seen, Reporter reporter, Run run, SubjectNode looking, BeanFacts bean, String type) {
        run.subjects().stream()
                .filter(method -> method.isMethod()
                        && method.id().equals(bean.subjectId())
                        && !seen.code().types().isSubtype(method.beanType(), type)
                        && !declaresItsProduct(method, type, seen.code().types()))
                .findFirst()
                .ifPresent(method -> reporter.report(new Fault(
                        seen.code().defines(bean) ? method.id() : looking.id(),
                        "as " + type,
                        reporter.flaw(method.id() + type),
                        method.name() + " is declared to return a "
                                + Names.simple(method.beanType()) + ", and its bean is a " + Names.simple(type)
                                + ". Conditions see only the declared type, so " + looking.name()
                                + " finds no " + Names.simple(type) + ". "
                                + (seen.code().defines(bean)
                                        ? "Declare the narrower type, for a FactoryBean as its type argument."
                                        : "Look for the declared type."))));
    }

    private static boolean declaresItsProduct(SubjectNode method, String type, Types types) {
        return types.isSubtype(method.beanType(), FactoryBean.class.getName())
                && types.methodOf(method)
                        .flatMap(found -> Linking.attempt(() -> ResolvableType.forMethodReturnType(found)
                                .as(FactoryBean.class)
                                .getGeneric()
                                .toClass()))
                        .map(product -> types.isSubtype(product.getName(), type))
                        .orElse(true);
    }
}
