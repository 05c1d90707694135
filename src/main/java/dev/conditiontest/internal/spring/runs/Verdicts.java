package dev.conditiontest.internal.spring.runs;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.env.Profiles;

/**
 * Shares one call's verdict out among the annotations that led to it. Spring calls a condition class for all of them at
 * once, so each one's share has to come from what is known of that class. Of a class that is not Spring's, nothing is.
 */
final class Verdicts {

    /** The order in which Boot checks the annotations of one condition; it stops at the first that says no. */
    private static final List<String> CHECKED_IN_ORDER = List.of(
            "ConditionalOnClass",
            "ConditionalOnMissingClass",
            "ConditionalOnBean",
            "ConditionalOnSingleCandidate",
            "ConditionalOnMissingBean");

    private static final Pattern READS_ONE_ANNOTATION =
            Pattern.compile("org\\.springframework\\.boot\\.autoconfigure\\.condition\\.On"
                    + "(Expression|CloudPlatform|Java|Jndi|Threading|WebApplication|WarDeployment)Condition");

    private final List<Declaration> siblings;
    private final Call call;

    /**
     * One annotation's share.
     *
     * @param isUnread whether the condition class passes over it wherever it stands
     */
    record Share(Outcome outcome, String message, boolean isUnread) {}

    /** The siblings are all declarations of the subject that have the call's condition class. */
    Verdicts(List<Declaration> siblings, Call call) {
        this.siblings = siblings;
        this.call = call;
    }

    static int rank(Declaration declaration) {
        return CHECKED_IN_ORDER.indexOf(Names.simple(declaration.conditionAnnotation()));
    }

    Share of(Declaration declaration) {
        boolean areAlike = siblings.stream()
                .allMatch(other -> other.conditionAnnotation().equals(declaration.conditionAnnotation())
                        && other.attributes().equals(declaration.attributes()));
        if (areAlike || call.outcome() == Outcome.THREW) {
            return whole();
        }
        if (declaration.isOnProfile()) {
            boolean matches = Profiles.of(declaration.values("value").toArray(String[]::new))
                    .matches(call.profiles()::contains);
            return new Share(matches ? Outcome.MATCHED : Outcome.DID_NOT_MATCH, call.message(), false);
        }
        if (READS_ONE_ANNOTATION.matcher(call.conditionClass()).matches()) {
            // Of a pair such as @ConditionalOnWebApplication and @ConditionalOnNotWebApplication, Boot asks for the
            // former.
            Declaration read = siblings.stream()
                    .filter(Declaration::isNearest)
                    .min(Comparator.comparing(
                            sibling -> sibling.conditionAnnotation().contains(".ConditionalOnNot")))
                    .orElse(declaration);
            return read.equals(declaration)
                    ? whole()
                    : new Share(
                            Outcome.NOT_EVALUATED, "Spring reads only one such annotation, here " + read.text(), true);
        }
        if (!(declaration.isOnProperty()
                || declaration.isOnClass()
                || declaration.isOnBean()
                || declaration.is("ConditionalOnResource"))) {
            return unknown();
        }
        return call.outcome() == Outcome.MATCHED ? own(declaration) : shareOfRefusal(declaration);
    }

    /** Only the message tells which of the annotations said no. */
    private Share shareOfRefusal(Declaration declaration) {
        List<Declaration> named = siblings.stream()
                .filter(sibling -> call.message().contains(opening(sibling)))
                .toList();
        List<Declaration> refusing = named.size() == 1
                ? named
                : named.stream().filter(this::isSpeltOut).toList();
        if (refusing.isEmpty()) {
            return unknown();
        }
        // Boot makes one search of all bean annotations of a type, so one that names nothing is part of the others'.
        boolean joinsTheSearch = declaration.isOnBean()
                && named.contains(declaration)
                && declaration.beanTypes().isEmpty()
                && declaration.values("name", "annotation").isEmpty();
        if (refusing.contains(declaration) || joinsTheSearch) {
            return own(declaration);
        }
        // An import filter stops at the first class that it misses.
        boolean wasChecked = call.phase() != Phase.IMPORT_FILTER && rank(declaration) <= rank(refusing.get(0));
        return wasChecked
                ? new Share(Outcome.MATCHED, "", false)
                : new Share(Outcome.NOT_EVALUATED, "an earlier condition said no", false);
    }

    private Share whole() {
        return new Share(call.outcome(), call.message(), false);
    }

    private Share own(Declaration declaration) {
        String own = parts(declaration).collect(joining("; "));
        return new Share(call.outcome(), own.isEmpty() ? call.message() : own, false);
    }

    private Share unknown() {
        return new Share(
                Outcome.NOT_RECORDED,
                "its own verdict is unknown: " + Names.simple(call.conditionClass()) + " said "
                        + (call.outcome() == Outcome.MATCHED ? "yes" : "no") + " for " + siblings.size()
                        + " annotations at once"
                        + (call.message().isEmpty() ? "" : "; " + call.message()),
                false);
    }

    private Stream<String> parts(Declaration declaration) {
        return Arrays.stream(call.message().split("; (?=@Conditional)", -1))
                .filter(part -> part.startsWith(opening(declaration)));
    }

    /** How Boot's message about this declaration begins. */
    private static String opening(Declaration declaration) {
        String annotation = "@" + Names.simple(declaration.conditionAnnotation()) + " ";
        if (!declaration.isOnProperty()) {
            return annotation;
        }
        List<String> names = declaration.values("value", "name");
        String having = declaration.value("havingValue");
        return annotation + "(" + declaration.propertyPrefix()
                + (names.size() == 1 ? names.get(0) : "[" + String.join(",", names) + "]")
                + (having.isEmpty() ? "" : "=" + having) + ")";
    }

    /** Whether the reason is about this declaration, among several that begin alike. */
    private boolean isSpeltOut(Declaration declaration) {
        if (declaration.isOnProperty()) {
            return !declaration.value("matchIfMissing").equals("true")
                    || parts(declaration).anyMatch(part -> part.contains(") found different"));
        }
        String reason =
                declaration.isOnBean() ? call.message().substring(call.message().indexOf(") ") + 1) : call.message();
        return declaration.values("value", "name", "type", "annotation", "resources").stream()
                .anyMatch(name -> Pattern.compile("[ ']" + Pattern.quote(name) + "([',\\s]|$)")
                        .matcher(reason)
                        .find());
    }
}
