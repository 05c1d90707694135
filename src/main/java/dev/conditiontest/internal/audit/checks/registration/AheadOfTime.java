package dev.conditiontest.internal.audit.checks.registration;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Thrown;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;

/** Spring's AOT processing, which every native image goes through, must be able to write each bean down as code. */
public final class AheadOfTime extends Check {

    public AheadOfTime() {
        super("ahead-of-time", Finding.Kind.REGISTRATION, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        // It takes long, and what a bean method defines can always be written down.
        for (Observation where : seen.uncovering()) {
            List<BeanFacts> byHand = where.run().beans().stream()
                    .filter(bean -> isByHand(seen, where, bean))
                    .toList();
            if (!byHand.isEmpty()) {
                reporter.attempt(
                        where.trial().nameOf("processed ahead of time"),
                        where.trial(),
                        ContextLauncher::processAheadOfTime,
                        result -> Optional.of(
                                result.started()
                                        ? Verdict.SOUND
                                        : worksWithoutTheStarter(where, seen, reporter)
                                                ? Verdict.of(fault(where, byHand, result, reporter))
                                                : new Verdict.Inconclusive(
                                                        "the processing is not shown to work without the"
                                                                + " starter either. Exclude what fails in the test.\n"
                                                                + FailureText.causes(result.run()))));
            }
        }
    }

    private static boolean worksWithoutTheStarter(Observation where, Observations seen, Reporter reporter) {
        return reporter.control(
                        where.trial().with(seen.excluding(seen.code().scenario().classesOf(Role.UNDER_TEST))),
                        ContextLauncher::processAheadOfTime)
                .filter(Observation::started)
                .isPresent();
    }

    /** The messages only choose which bean is named. Spring 6.1 gives its class, and later versions its name. */
    private static Fault fault(Observation where, List<BeanFacts> byHand, Observation result, Reporter reporter) {
        String messages =
                result.activity().thrown().stream().map(Thrown::message).collect(joining("\n"));
        BeanFacts bean = byHand.stream()
                .filter(one -> messages.contains("'" + one.name() + "'")
                        || one.types().stream().anyMatch(type -> messages.contains("class [" + type + "]")))
                .findFirst()
                .orElse(byHand.get(0));
        return new Fault(
                bean.owner().isEmpty() ? where.uncovered().get(0).id() : bean.subjectId(),
                "bean " + bean.name(),
                reporter.flaw(bean.name()),
                "Spring cannot process the bean " + bean
                        + " ahead of time, so no native image can have the starter:\n\n"
                        + FailureText.causes(result.run())
                        + "\n\nDefine it by its class or a factory method, with no instance"
                        + " supplier, or contribute its code with a BeanRegistrationAotProcessor.");
    }

    /** Defined by a registrar of what the trial uncovered, or by nobody known beside a post-processor of it. */
    private static boolean isByHand(Observations seen, Observation where, BeanFacts bean) {
        if (bean.owner().isEmpty()) {
            return bean.source().contains("post-processor")
                    && !bean.name().startsWith("org.springframework.")
                    && where.uncovered().stream()
                            .anyMatch(subject -> seen.code()
                                    .types()
                                    .isSubtype(
                                            subject.beanType(), BeanDefinitionRegistryPostProcessor.class.getName()));
        }
        return bean.source().startsWith("a registrar")
                && where.uncovered().stream().anyMatch(subject -> subject.id().equals(bean.owner()));
    }
}
