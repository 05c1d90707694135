package dev.conditiontest.internal.spring.runs;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Shares one call's verdict out among the annotations that led to it. Boot's class, bean and property conditions each
 * serve several annotations in one call, and only the message tells which of them said no.
 */
final class Verdicts {

    /** The order in which Boot checks the annotations of one condition; it stops at the first that says no. */
    private static final List<String> CHECKED_IN_ORDER = List.of(
            "ConditionalOnClass",
            "ConditionalOnMissingClass",
            "ConditionalOnBean",
            "ConditionalOnSingleCandidate",
            "ConditionalOnMissingBean");

    private Verdicts() {}

    /** The siblings are all declarations of the subject that have the call's condition class. */
    static Outcome of(Declaration declaration, List<Declaration> siblings, Call call) {
        if (siblings.size() == 1 || call.outcome() != Outcome.DID_NOT_MATCH) {
            return call.outcome();
        }
        List<Declaration> named = siblings.stream()
                .filter(sibling -> call.message().contains(opening(sibling)))
                .toList();
        if (named.isEmpty()) {
            return call.outcome();
        }
        if (named.contains(declaration)) {
            boolean otherIsMeant =
                    !isSpeltOut(declaration, call) && named.stream().anyMatch(other -> isSpeltOut(other, call));
            return otherIsMeant ? Outcome.MATCHED : Outcome.DID_NOT_MATCH;
        }
        boolean checked = call.phase() != Phase.IMPORT_FILTER
                && (declaration.isOnProperty() || rank(declaration) < rank(named.get(0)));
        return checked ? Outcome.MATCHED : Outcome.NOT_EVALUATED;
    }

    /** The part of the call's message that is about this declaration. */
    static String message(Declaration declaration, List<Declaration> siblings, Call call, Outcome outcome) {
        if (outcome != call.outcome()) {
            return "";
        }
        String own = siblings.size() == 1
                ? ""
                : Arrays.stream(call.message().split("; (?=@Conditional)", -1))
                        .filter(part -> part.startsWith(opening(declaration)))
                        .collect(joining("; "));
        return own.isEmpty() ? call.message() : own;
    }

    static int rank(Declaration declaration) {
        return CHECKED_IN_ORDER.indexOf(Names.simple(declaration.carrier()));
    }

    /** How Boot's message about this declaration begins. */
    private static String opening(Declaration declaration) {
        String annotation = "@" + Names.simple(declaration.carrier()) + " ";
        if (!declaration.isOnProperty()) {
            return annotation;
        }
        List<String> names = declaration.values("value", "name");
        String having = declaration.value("havingValue");
        return annotation + "(" + declaration.propertyPrefix()
                + (names.size() == 1 ? names.get(0) : "[" + String.join(",", names) + "]")
                + (having.isEmpty() ? "" : "=" + having) + ")";
    }

    /** Whether the reason names one of the declaration's classes; composed annotations can repeat a carrier. */
    private static boolean isSpeltOut(Declaration declaration, Call call) {
        String reason = call.message().substring(call.message().indexOf(") ") + 1);
        return (declaration.isOnClass() || declaration.isOnBean())
                && declaration.values("value", "name", "type").stream()
                        .anyMatch(name -> Pattern.compile("[ ']" + Pattern.quote(name) + "([',\\s]|$)")
                                .matcher(reason)
                                .find());
    }
}
