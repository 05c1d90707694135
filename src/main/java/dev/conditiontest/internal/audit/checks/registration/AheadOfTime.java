package dev.conditiontest.internal.audit.checks.registration;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.Thrown;
import java.util.List;
import java.util.Optional;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;

/** Spring's AOT processing, which every native image goes through, must be able to write each bean down as code. */
public final class AheadOfTime extends Check {

    public AheadOfTime() {
        super("ahead-of-time", Finding.Kind.REGISTRATION, Severity.ADVICE);
    }

    /** It takes long, and what a bean method defines can always be written down. */
    @Override
    public void run(Observations seen, Reporter reporter) {
        for (Observation where : seen.uncovering()) {
            List<BeanFacts> byHand = where.run().beans().stream()
                    .filter(bean -> isDefinedByHand(bean, seen.uncoveredBy(where), seen.code()))
                    .toList();
            if (!byHand.isEmpty()) {
                reporter.attempt(
                        where.trial().nameOf("processed ahead of time"),
                        where.trial(),
                        Goal.PROCESS_AHEAD_OF_TIME,
                        result -> Optional.of(verdictOn(result, where, byHand, seen, reporter)));
            }
        }
    }

    private static Verdict verdictOn(
            Observation result, Observation where, List<BeanFacts> byHand, Observations seen, Reporter reporter) {
        if (!(result instanceof TrialResult.Crashed crashed)) {
            return Verdict.SOUND;
        }
        Trial without = where.trial().with(seen.excluding(seen.code().roots()));
        if (reporter.control("processed ahead of time without the starter", without, Goal.PROCESS_AHEAD_OF_TIME)
                .filter(Observation::started)
                .isEmpty()) {
            return new Verdict.Inconclusive(
                    "the processing is not shown to work without the starter either. Exclude what fails in the test.\n"
                            + FailureText.causes(crashed.run()));
        }
        BeanFacts bean = byHand.stream()
                .filter(one -> isNamedIn(crashed.failure(), one))
                .findFirst()
                .orElse(byHand.get(0));
        String message = Words.paragraphs(
                "Spring cannot process the bean " + bean + " ahead of time, so no native image can have the starter:",
                FailureText.causes(crashed.run()),
                "Define it by its class or a factory method, with no instance supplier, or contribute its code with a"
                        + " BeanRegistrationAotProcessor.");
        String subject = bean.owner().isEmpty() ? seen.uncoveredBy(where).get(0).id() : bean.subjectId();
        return Verdict.of(new Fault(subject, "bean " + bean.name(), reporter.flaw(bean.name()), message));
    }

    /** Spring 6.1 gives the bean's class, and later versions its name. */
    private static boolean isNamedIn(StartupFailure failure, BeanFacts bean) {
        String messages = failure.thrown().stream().map(Thrown::message).collect(joining("\n"));
        return messages.contains("'" + bean.name() + "'")
                || bean.types().stream().anyMatch(type -> messages.contains("class [" + type + "]"));
    }

    /** By a registrar of one of the subjects, or by nobody known while one of them is a post-processor. */
    private static boolean isDefinedByHand(BeanFacts bean, List<SubjectNode> subjects, CodeUnderTest code) {
        if (bean.definer() == BeanFacts.Definer.REGISTRAR) {
            return subjects.stream().anyMatch(subject -> subject.id().equals(bean.owner()));
        }
        return bean.definer() == BeanFacts.Definer.UNKNOWN
                && !bean.name().startsWith("org.springframework.")
                && subjects.stream()
                        .anyMatch(subject -> code.types()
                                .isSubtype(subject.beanType(), BeanDefinitionRegistryPostProcessor.class.getName()));
    }
}
