package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.StartupFailure.MissingClass;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.List;
import java.util.Optional;

/** Says why a context did not start. */
public final class FailureText {

    private FailureText() {}

    public static String of(Run run) {
        StartupFailure failure = run.failure().orElseThrow();
        String creating = failure.failingBean()
                .map(name -> "\n  while creating bean "
                        + run.bean(name).map(BeanFacts::toString).orElse("'" + name + "'"))
                .orElse("");
        List<SubjectNode> providers =
                failure.missingBean().map(problem -> providers(run, problem)).orElse(List.of());
        return Words.paragraphs(
                "  " + failure.rootCause() + creating,
                thrownConditions(run),
                failure.missingClass().map(FailureText::missingClass).orElse(""),
                providers.isEmpty()
                        ? ""
                        : "These could have defined the missing bean:\n\n" + TreeText.branches(run, providers),
                Diagnoses.of(run, run.onTheWayTo(providers)));
    }

    /** The subjects that declare the missing bean and are not in effect. */
    private static List<SubjectNode> providers(Run run, StartupFailure.BeanProblem problem) {
        return run.subjects().stream()
                .filter(subject -> !subject.isActive()
                        && (subject.beanType().equals(problem.type())
                                || subject.methodName().equals(Optional.of(problem.name()))))
                .toList();
    }

    private static String thrownConditions(Run run) {
        return run.subjects().stream()
                .flatMap(subject -> subject.conditions().stream()
                        .filter(condition -> condition.outcome() == Outcome.THREW)
                        .map(condition -> Names.withoutPackage(condition.conditionClass()) + ", the condition of "
                                + condition.annotation() + " on " + subject.name() + ", threw " + condition.message()))
                .collect(joining("\n"));
    }

    private static String missingClass(MissingClass missing) {
        String state = missing.excluded() ? "is excluded from the class path" : "is not on the class path";
        if (missing.neededBy().isEmpty()) {
            return missing.className() + " " + state + ".";
        }
        String guard = "@ConditionalOnClass(" + Names.withoutPackage(missing.className()) + ".class)";
        return missing.className() + " " + state + ", and " + missing.neededBy() + " needs it.\n"
                + (missing.inSignature()
                        ? "Spring reads every method and field of a class, lambdas too, so a condition on one method"
                                + " cannot protect it.\n"
                        : "")
                + "Guard the configuration class with " + guard
                + ", or move what needs the class into a nested @Configuration class with that guard.";
    }
}
