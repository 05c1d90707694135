package dev.conditiontest.internal.explain;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.report.Outcome;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Says in a few words why a condition answered as it did. */
public final class Reasons {

    private static final int MOST_PROPERTIES = 6;
    private static final Pattern LEADING_ANNOTATION = Pattern.compile("^@Conditional\\w* ");

    private Reasons() {}

    public static String of(ConditionNode condition) {
        Declaration declaration = condition.declaration();
        if (condition.hasVerdict()
                && declaration.isOnProperty()
                && !condition.properties().isEmpty()) {
            return properties(condition) + expectation(condition);
        }
        String search = condition.search().map(found -> beans(condition, found)).orElse("");
        if (!search.isEmpty()) {
            return search;
        }
        if (condition.hasVerdict() && !condition.members().isEmpty()) {
            long matched = condition.members().stream()
                    .filter(member -> member.outcome() == Outcome.MATCHED)
                    .count();
            return matched + " of " + Words.count(condition.members().size(), "member") + " matched";
        }
        String message =
                LEADING_ANNOTATION.matcher(condition.message()).replaceFirst("").replaceAll("\\s*\\R\\s*", " ");
        if (declaration.isOnProfile() && condition.hasVerdict()) {
            message = ("wants " + String.join(" or ", declaration.values("value")) + "; " + message)
                    .replaceFirst("; $", "");
        }
        return Stream.of(message, properties(condition))
                .filter(part -> !part.isEmpty())
                .collect(joining("; "));
    }

    /** All that is known of why: the condition's own message, our words, what it read, and the same for its members. */
    public static String full(ConditionNode condition) {
        return condition
                .withMembers()
                .flatMap(node -> Stream.concat(
                        Stream.of(node.message(), of(node)),
                        node.properties().stream().map(ReadProperty::toString)))
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(joining("\n"));
    }

    private static String properties(ConditionNode condition) {
        List<ReadProperty> read = condition.properties();
        // What was set says more than what was not, and a binder asks for a great many keys.
        String shown = read.stream()
                .sorted(Comparator.comparing(property ->
                        read.size() > MOST_PROPERTIES && property.value().isEmpty()))
                .limit(MOST_PROPERTIES)
                .map(property -> property.toString().replaceAll("\\R", "\\\\n"))
                .collect(joining(", "));
        return read.size() > MOST_PROPERTIES ? shown + " and " + (read.size() - MOST_PROPERTIES) + " more" : shown;
    }

    private static String expectation(ConditionNode condition) {
        Declaration declaration = condition.declaration();
        String wanted = declaration.value("havingValue");
        if (condition.outcome() == Outcome.MATCHED) {
            return condition.properties().stream().anyMatch(read -> read.value().isEmpty() && declaration.isAbout(read))
                    ? ", and matchIfMissing is true"
                    : "";
        }
        if (wanted.isEmpty()) {
            return "";
        }
        boolean secret = declaration.propertyKeys().stream().anyMatch(key -> Secrets.isSecret(key, wanted));
        return ", wanted \"" + (secret ? Secrets.MASK : Secrets.maskPatterns(wanted)) + "\"";
    }

    private static String beans(ConditionNode condition, BeanSearch search) {
        String missing = search.missing().isEmpty() ? "" : "no bean " + String.join(" or ", search.missing());
        if (search.found().isEmpty() || (condition.declaration().is("ConditionalOnBean") && !missing.isEmpty())) {
            boolean foundNothing = (condition.outcome() == Outcome.MATCHED)
                    == condition.declaration().is("ConditionalOnMissingBean");
            return foundNothing ? missing : "";
        }
        return "found " + search.found().stream().map(BeanFacts::toString).collect(joining(", "));
    }
}
