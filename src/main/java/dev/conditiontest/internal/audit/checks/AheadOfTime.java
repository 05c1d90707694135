package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Fault;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.text.Causes;
import org.springframework.beans.factory.support.BeanDefinitionRegistryPostProcessor;

/** Spring's AOT processing, which every native image goes through, must be able to write each bean down as code. */
public final class AheadOfTime {

    private static final Finding.Kind KIND = Finding.Kind.REGISTRATION;

    private AheadOfTime() {}

    public static void check(Trials trials) {
        // It takes long, and what a bean method defines can always be written down.
        trials.uncovering().stream()
                .filter(where -> where.run().beans().stream().anyMatch(bean -> isByHand(trials, where, bean)))
                .forEach(where -> trials.processAheadOfTime(
                        KIND,
                        where.trial().nameOf("processed ahead of time"),
                        where.trial(),
                        run -> run.failure()
                                .map(failure -> {
                                    String messages = Causes.chain(failure.shown()).stream()
                                            .map(Causes::describe)
                                            .collect(joining("\n"));
                                    return where.run().beans().stream()
                                            .filter(bean -> isByHand(trials, where, bean) && isNamedIn(messages, bean))
                                            .findFirst()
                                            .map(bean -> Verdict.of(Fault.advice(
                                                    KIND,
                                                    bean.owner().isEmpty()
                                                            ? where.uncovered()
                                                                    .get(0)
                                                                    .id()
                                                            : bean.subjectId(),
                                                    "Spring cannot process the bean " + bean
                                                            + " ahead of time, so no native image can have the"
                                                            + " starter:\n\n"
                                                            + "  "
                                                            + failure.rootCause()
                                                            + "\n\n"
                                                            + "Define it by its class or a factory method, with no"
                                                            + " instance supplier, or contribute its code with a"
                                                            + " BeanRegistrationAotProcessor.",
                                                    bean.name() + " ahead of time")))
                                            .orElse(Verdict.SOUND);
                                })
                                .orElse(Verdict.SOUND)));
    }

    /** Defined by a registrar of what the trial uncovered, or by nobody known beside a post-processor of it. */
    private static boolean isByHand(Trials trials, Reached where, BeanFacts bean) {
        if (bean.owner().isEmpty()) {
            return bean.source().contains("post-processor")
                    && !bean.name().startsWith("org.springframework.")
                    && where.uncovered().stream()
                            .anyMatch(subject -> trials.types()
                                    .isSubtype(
                                            subject.beanType(), BeanDefinitionRegistryPostProcessor.class.getName()));
        }
        return bean.source().startsWith("a registrar")
                && where.uncovered().stream().anyMatch(subject -> subject.id().equals(bean.owner()));
    }

    /** Spring 6.1 names only the bean's class. */
    private static boolean isNamedIn(String messages, BeanFacts bean) {
        return messages.contains("'" + bean.name() + "'")
                || bean.types().stream().anyMatch(type -> messages.contains("class [" + type + "]"));
    }
}
