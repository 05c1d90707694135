package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.report.Outcome;
import java.util.Arrays;

/** The words for outcomes and subjects. */
public final class Words {

    private Words() {}

    public static String of(Outcome outcome) {
        return switch (outcome) {
            case MATCHED -> "matched";
            case DID_NOT_MATCH -> "did not match";
            case NOT_EVALUATED -> "not evaluated";
            case THREW -> "threw";
            case UNCHECKED -> "defined unchecked";
            case OVERRIDDEN -> "overridden";
            case NOT_RECORDED -> "not recorded";
        };
    }

    /** What happened to a subject, to follow "but". */
    public static String happened(SubjectNode subject) {
        String reason = subject.reason().isEmpty() ? "" : " (" + subject.reason() + ")";
        return switch (subject.outcome()) {
            case MATCHED -> "it matched";
            case DID_NOT_MATCH -> "it did not match";
            case NOT_EVALUATED -> "it was not evaluated" + reason;
            case THREW -> "one of its conditions threw an exception";
            case UNCHECKED -> "it was defined although one of its conditions never ran" + reason;
            case OVERRIDDEN -> "it was overridden" + reason;
            case NOT_RECORDED -> "its outcome was not recorded";
        };
    }

    public static String subject(SubjectNode subject, Run run) {
        if (subject.isMethod()) {
            return "bean method " + subject.name();
        }
        boolean isAComponent = subject.members().isEmpty() && !run.lookups().isConfiguration(subject.className());
        return (isAComponent ? "component " : "configuration ") + subject.name();
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    /** The parts that are not empty, with a blank line between each two. */
    public static String paragraphs(String... parts) {
        return Arrays.stream(parts).filter(part -> !part.isEmpty()).collect(joining("\n\n"));
    }
}
