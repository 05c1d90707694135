package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import org.springframework.beans.factory.FactoryBean;

/** A bean method declares a wider type than its bean has, so a condition that looks for the real type cannot see it. */
public final class BlindCondition {

    private BlindCondition() {}

    public static void check(Trials trials) {
        for (Reached where : trials.reached()) {
            Run run = where.run();
            for (SubjectNode subject : run.subjects()) {
                subject.conditionsWithMembers()
                        .flatMap(condition -> condition.search().stream().flatMap(search -> search.unmet().stream()))
                        .forEach(type -> run.beans().stream()
                                .filter(bean -> bean.types().contains(type)
                                        && !bean.subjectId().equals(subject.id()))
                                .filter(bean -> trials.code().defines(bean)
                                        || trials.code().configurations().contains(subject.className()))
                                .forEach(bean -> adviseIfHidden(trials, run, subject, bean, type)));
            }
        }
    }

    private static void adviseIfHidden(Trials trials, Run run, SubjectNode looking, BeanFacts bean, String type) {
        run.subjects().stream()
                .filter(method -> method.isMethod()
                        && method.id().equals(bean.subjectId())
                        && !trials.types().isSubtype(method.beanType(), type)
                        && !trials.types().isSubtype(method.beanType(), FactoryBean.class.getName()))
                .findFirst()
                .ifPresent(method -> trials.advise(
                        Finding.Kind.BACK_OFF,
                        trials.code().defines(bean) ? method.id() : looking.id(),
                        method.name() + " is declared to return a "
                                + Names.simple(method.beanType()) + ", and its bean is a " + Names.simple(type)
                                + ". Conditions see only the declared type, so " + looking.name()
                                + " finds no " + Names.simple(type) + ". "
                                + (trials.code().defines(bean)
                                        ? "Declare the narrower type."
                                        : "Look for the declared type."),
                        method.id() + " hides " + type));
    }
}
