package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.report.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** The text of a whole run, and of the part of it that concerns some subjects. */
public final class RunText {

    private static final String PARTIAL =
            "This context ran without the full recording, so only what Boot's report holds is known."
                    + "\nAdd .withInitializer(ConditionReport.recorder()) to the runner, or use @ConditionTest.";

    private static final String BYPASSED =
            "Spring evaluated conditions where the recorder could not see them, so only what Boot's report holds is"
                    + " known.\n"
                    + "This version of Spring may be newer than condition-test supports, which is Boot 3.2 to 4.2, or"
                    + " something has replaced Spring's configuration processor.";

    private RunText() {}

    public static String of(Run run) {
        List<SubjectNode> subjects = run.subjects();
        List<ConditionNode> conditions = subjects.stream()
                .flatMap(subject -> subject.conditions().stream())
                .toList();
        String counts = Arrays.stream(Outcome.values())
                .flatMap(outcome -> {
                    long count = conditions.stream()
                            .filter(condition -> condition.outcome() == outcome)
                            .count();
                    return count == 0 ? Stream.<String>empty() : Stream.of(count + " " + Words.of(outcome));
                })
                .collect(joining(", "));
        String summary = Words.count(conditions.size(), "condition") + (counts.isEmpty() ? "." : ": " + counts + ".");
        return Words.paragraphs(
                run.failure().isEmpty()
                        ? "The context started. " + summary
                        : "The context failed to start:\n\n" + FailureText.of(run),
                run.failure().isEmpty() || run.roots().isEmpty() ? "" : summary,
                TreeText.of(run.roots().stream().map(Root::subject).toList()),
                subjects.stream()
                        .flatMap(subject ->
                                Diagnoses.about(run, subject).stream().map(text -> subject.name() + ":\n" + text))
                        .collect(joining("\n\n")),
                run.failure().isEmpty() ? classPath(run) : "",
                limits(run));
    }

    /** The branches that lead to the subjects, and what there is to say about the conditions on them. */
    public static String about(Run run, List<SubjectNode> subjects) {
        return Words.paragraphs(
                TreeText.branches(run, subjects),
                Diagnoses.of(run, run.onTheWayTo(subjects)),
                classPath(run),
                limits(run));
    }

    static String classPath(Run run) {
        return run.classPathChanges().isEmpty()
                ? ""
                : "On this test's class path:\n  " + String.join("\n  ", run.classPathChanges());
    }

    /** What the run cannot tell, if anything. */
    public static String limits(Run run) {
        return switch (run.recording()) {
            case FULL -> "";
            case NOT_INSTALLED -> PARTIAL;
            case BYPASSED -> BYPASSED;
        };
    }
}
