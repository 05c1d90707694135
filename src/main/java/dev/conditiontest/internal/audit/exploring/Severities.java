package dev.conditiontest.internal.audit.exploring;

import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.StartupFailure;
import java.util.List;
import java.util.Optional;
import org.springframework.util.StringUtils;

/** Turns those crashes into advice that are real, but that a maintainer may well leave as they are. */
final class Severities {

    private static final int MOST_CHANGES_OF_A_FINDING = 2;

    private Severities() {}

    /** The breaking changes are those that the culprit does not need to be active. */
    static Fault weigh(Fault fault, Crash crash, List<Change> breaking, Observations seen) {
        Optional<Fault> advice =
                rivalOfAnOwnBean(fault, crash, seen).or(() -> chosenValueNeedsALibrary(fault, crash, seen));
        if (advice.isPresent()) {
            return advice.get();
        }
        // Only luck finds such a crash, and luck must not decide whether a build fails.
        return new Fault(
                fault.subject(),
                fault.trigger(),
                fault.cause(),
                fault.message(),
                breaking.size() > MOST_CHANGES_OF_A_FINDING);
    }

    /** An application that adds a rival to a bean which never promised to back off must choose between them itself. */
    private static Optional<Fault> rivalOfAnOwnBean(Fault fault, Crash crash, Observations seen) {
        List<String> candidates = crash.problem(StartupFailure.BeanProblem.Kind.AMBIGUOUS)
                .map(StartupFailure.BeanProblem::candidates)
                .orElse(List.of());
        if (crash.trial().all(Change.Bean.class).stream().noneMatch(bean -> candidates.contains(bean.name()))) {
            return Optional.empty();
        }
        Cause cause = candidates.stream()
                .flatMap(name -> crash.run().bean(name).stream())
                .filter(seen.code()::defines)
                .findFirst()
                .<Cause>map(rival -> new Cause.Stays(rival.subjectId()))
                .orElse(fault.cause());
        return Optional.of(new Fault(fault.subject(), fault.trigger(), cause, fault.message(), true));
    }

    /**
     * Who chooses a format expects to add its library. A guard on the configuration would take the other formats away
     * too.
     */
    private static Optional<Fault> chosenValueNeedsALibrary(Fault fault, Crash crash, Observations seen) {
        Optional<StartupFailure.MissingClass> missing = crash.failure().missingClass();
        Optional<Change.Property> choice = crash.trial().all(Change.Property.class).stream()
                .filter(change -> isOneOfSeveralValues(change, seen))
                .findFirst();
        if (missing.isEmpty() || choice.isEmpty()) {
            return Optional.empty();
        }
        String message = Words.paragraphs(
                StringUtils.capitalize(crash.changes()) + " the application fails to start, since that value needs "
                        + missing.get().className() + ":",
                FailureText.causes(crash.run()),
                "Say in the documentation of " + choice.get().key()
                        + " which dependency the value needs. Or check for the class with"
                        + " ClassUtils.isPresent, and fail with a message that names the dependency.");
        return Optional.of(new Fault(fault.subject(), fault.trigger(), fault.cause(), message, true));
    }

    /** A condition that wants "on" or "yes" is a switch, and a value that the audit made up is no choice. */
    private static boolean isOneOfSeveralValues(Change.Property change, Observations seen) {
        return !change.isBoolean()
                && !change.isMadeUp()
                && !change.value().matches("(?i)on|off|yes|no|enabled|disabled|none|other|\\d+")
                && !change.key().startsWith("management.endpoints.")
                && !seen.code().analysis().propertyDriver().isSwitch(change.key());
    }
}
