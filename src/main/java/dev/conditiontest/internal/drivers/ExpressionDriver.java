package dev.conditiontest.internal.drivers;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Finds the values that a {@code @ConditionalOnExpression} compares a placeholder with. */
public final class ExpressionDriver {

    private static final Pattern CLAUSES = Pattern.compile("&&|\\|\\||\\s(?i:and|or)\\s");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)(?::([^${}]*))?}");
    private static final Pattern LITERAL =
            Pattern.compile("['\"]([\\w-]+)['\"]|(?<![\\w.'])(true|false|\\d{1,9})(?![\\w.'])");
    private static final Pattern COMPARISON = Pattern.compile("['\"=<>]");

    private ExpressionDriver() {}

    /** A placeholder that stands in no comparison is a boolean. A number is tried on both of its sides. */
    public static List<String> valuesFor(String expression, String key) {
        Pattern mention = Pattern.compile("(?<![\\w.-])" + Pattern.quote(key) + "(?![\\w.-])");
        List<String> values = new ArrayList<>();
        for (String clause : CLAUSES.split(expression, -1)) {
            if (mention.matcher(clause).find()) {
                List<String> literals = literalsIn(withoutPlaceholders(clause, key));
                values.addAll(literals.isEmpty() && !COMPARISON.matcher(clause).find() ? List.of("true") : literals);
            }
        }
        return values;
    }

    public static boolean hasDefault(String expression, String key, String value) {
        return expression.contains("${" + key + ":" + value + "}");
    }

    /** Only a boolean default of the key itself is kept, since that shows its type. */
    private static String withoutPlaceholders(String clause, String key) {
        String replaced = PLACEHOLDER.matcher(clause).replaceAll(found -> {
            boolean isBoolean =
                    found.group(1).equals(key) && String.valueOf(found.group(2)).matches("true|false");
            return isBoolean ? " true " : " . ";
        });
        return replaced.replace("'" + key + "'", "");
    }

    private static List<String> literalsIn(String clause) {
        List<String> values = new ArrayList<>();
        Matcher found = LITERAL.matcher(clause);
        while (found.find()) {
            if (found.group(1) != null || !found.group(2).matches("\\d+")) {
                values.add(requireNonNullElse(found.group(1), found.group(2)));
            } else {
                long number = Long.parseLong(found.group(2));
                LongStream.rangeClosed(Math.max(0, number - 1), number + 1)
                        .forEach(near -> values.add(String.valueOf(near)));
            }
        }
        return values;
    }
}
