package dev.conditiontest.internal.audit.exploring;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.audit.starter.ConfigDocument;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.TypedCondition;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.springframework.util.StringUtils;

/** Turns those crashes of an application's profiles into advice that may never happen in a deployment. */
final class ProfileSeverities {
    private ProfileSeverities() {}

    /** The dummies stand for the properties that the crash comes of. */
    static Optional<Fault> adviceOn(Fault fault, Crash crash, List<Change.Dummy> forgotten, CodeUnderTest code) {
        if (!forgotten.isEmpty()) {
            String sources = forgotten.stream()
                    .map(dummy -> whoDefines(dummy.key(), code))
                    .collect(joining(" "));
            return advice(
                    fault,
                    StringUtils.capitalize(crash.changes()) + " a required property is missing. " + sources
                            + " Define it here too, unless the deployment sets it.",
                    crash);
        }
        Set<String> profiles = new TreeSet<>(testsProfilesWithARival(crash, code));
        crash.trial().all(Change.Profile.class).forEach(profile -> profiles.add(profile.name()));
        if (profiles.size() < 2 || code.applicationFiles().combines(profiles)) {
            return Optional.empty();
        }
        return advice(
                fault,
                "With the profiles " + String.join(" and ", profiles) + " together the application fails to start."
                        + " No group or file combines them, so they may be alternatives.",
                crash);
    }

    private static Optional<Fault> advice(Fault fault, String headline, Crash crash) {
        String message = Words.paragraphs(headline, crash.result().explanation());
        return Optional.of(new Fault(fault.subject(), fault.trigger(), fault.cause(), message, true));
    }

    private static String whoDefines(String key, CodeUnderTest code) {
        String files = code.applicationFiles().profileSpecificDefinitionsOf(key).stream()
                .map(ConfigDocument::file)
                .distinct()
                .collect(joining(" and "));
        return "Only other profiles define " + key + (files.isEmpty() ? "" : ", in " + files) + ".";
    }

    /** The test's own profiles that bring one of several beans of which there can be only one. */
    private static List<String> testsProfilesWithARival(Crash crash, CodeUnderTest code) {
        List<String> rivals = crash.failure()
                .beanProblem()
                .map(StartupFailure.BeanProblem::candidates)
                .orElse(List.of());
        List<String> profiles = new ArrayList<>();
        for (String rival : rivals) {
            String subject = crash.run().bean(rival).map(BeanFacts::subjectId).orElse(rival);
            crash.run()
                    .conditionsGuarding(subject)
                    .flatMap(guard -> guard.as(TypedCondition.OnProfile.class).stream())
                    .forEach(guard -> profiles.addAll(guard.names()));
        }
        profiles.retainAll(code.scenario().profiles());
        return crash.trial().has(Change.Profile.class) ? profiles : List.of();
    }
}
