package dev.conditiontest.internal.audit.checks.changes;

import dev.conditiontest.internal.spring.declarations.CodeMentions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Finds the values that code compares a key with, which are the ones that a user would give it. */
final class NamedValues {
    private static final Pattern CLAUSES = Pattern.compile("&&|\\|\\||\\s(?i:and|or)\\s");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)(?::([^${}]*))?}");
    private static final Pattern LITERAL =
            Pattern.compile("['\"]([\\w-]+)['\"]|(?<![\\w.'])(true|false|\\d{1,9})(?![\\w.'])");
    private static final Pattern WORD = Pattern.compile("[\\w-]+");
    private static final Pattern COMPARISON =
            Pattern.compile("equals|equalsIgnoreCase|contentEquals|contains|of|asList|startsWith|endsWith");
    private static final Pattern GETTER = Pattern.compile("getEnvironment|get(Required)?Property");
    private static final List<String> BOOLEANS = List.of("false", "true");

    private NamedValues() {}

    /** A placeholder that stands in no comparison is a boolean. A number is tried on both of its sides. */
    static List<String> inExpression(String expression, String key) {
        List<String> values = new ArrayList<>();
        for (String clause : CLAUSES.split(expression, -1)) {
            if (Pattern.compile("(?<![\\w.-])" + Pattern.quote(key) + "(?![\\w.-])")
                    .matcher(clause)
                    .find()) {
                List<String> named = LITERAL.matcher(PLACEHOLDER
                                .matcher(clause)
                                .replaceAll(found -> found.group(1).equals(key)
                                                && found.group(2) != null
                                                && found.group(2).matches("true|false")
                                        ? " true "
                                        : " . ")
                                .replace("'" + key + "'", ""))
                        .results()
                        .flatMap(found -> found.group(1) != null
                                ? Stream.of(found.group(1))
                                : found.group(2).matches("\\d+")
                                        ? LongStream.rangeClosed(-1, 1)
                                                .map(step -> Long.parseLong(found.group(2)) + step)
                                                .filter(number -> number >= 0)
                                                .mapToObj(String::valueOf)
                                        : Stream.of(found.group(2)))
                        .toList();
                values.addAll(named.isEmpty() && !clause.matches("(?s).*['\"=<>].*") ? BOOLEANS : named);
            }
        }
        return withBothBooleans(values);
    }

    /**
     * From each method that names the key, as far as it is about that key. A helper that is given the key may show its
     * type.
     *
     * @param constantsOf gives the values of a boolean or an enum, by the name of the type
     */
    static List<String> inCode(
            List<CodeMentions> methods,
            CodeMentions asker,
            String key,
            Set<String> allKeys,
            Function<String, List<String>> constantsOf) {
        List<String> values = new ArrayList<>();
        for (CodeMentions method : methods) {
            if (method.strings().contains(key)) {
                List<String> near = valuesIn(about(method.sequence(), key, allKeys), key, allKeys, constantsOf);
                // A method may read all of its keys first, and compare them afterwards.
                values.addAll(
                        near.isEmpty() && !isOnlyTested(method, key)
                                ? valuesIn(method.sequence(), key, allKeys, unused -> List.of())
                                : near);
            }
        }
        if (values.isEmpty() && Collections.disjoint(asker.strings(), allKeys)) {
            values.addAll(valuesIn(asker.sequence(), key, allKeys, constantsOf));
        }
        return withBothBooleans(values);
    }

    /** Whether the code only asks if the key is set. */
    static boolean isOnlyTested(CodeMentions method, String key) {
        int at = method.sequence().indexOf(key);
        return at >= 0
                && at + 1 < method.sequence().size()
                && method.sequence().get(at + 1) instanceof CodeMentions.Use call
                && call.name().equals("containsProperty");
    }

    /**
     * From each mention of the key to the next key. A value just before a key, as in {@code "a".equals(get(key))}, is
     * that key's.
     */
    private static List<Object> about(List<Object> sequence, String key, Set<String> allKeys) {
        List<Object> steps = sequence.stream()
                .filter(step -> !(step instanceof CodeMentions.Use call
                        && (call.name().equals("getEnvironment")
                                || !call.descriptor().startsWith("("))
                        && !call.name().isEmpty()))
                .toList();
        List<Object> about = new ArrayList<>();
        String current = "";
        for (int i = 0; i < steps.size(); i++) {
            current = allKeys.contains(steps.get(i)) ? (String) steps.get(i) : current;
            boolean leadsAKey = steps.get(i) instanceof String
                    && !allKeys.contains(steps.get(i))
                    && i + 1 < steps.size()
                    && allKeys.contains(steps.get(i + 1));
            if ((leadsAKey ? steps.get(i + 1) : current).equals(key)) {
                about.add(steps.get(i));
            }
        }
        return about;
    }

    private static List<String> valuesIn(
            List<Object> sequence, String key, Set<String> allKeys, Function<String, List<String>> constantsOf) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < sequence.size(); i++) {
            if (sequence.get(i) instanceof String text && WORD.matcher(text).matches() && !allKeys.contains(text)) {
                boolean isCompared = sequence.stream()
                        .skip(i)
                        .filter(step -> step instanceof CodeMentions.Use call
                                && call.descriptor().startsWith("(")
                                && !GETTER.matcher(call.name()).matches())
                        .limit(1)
                        .anyMatch(call -> COMPARISON
                                .matcher(((CodeMentions.Use) call).name())
                                .matches());
                if (isCompared || (i > 0 && sequence.get(i - 1).equals(key) && BOOLEANS.contains(text))) {
                    values.add(text);
                }
            } else if (sequence.get(i) instanceof CodeMentions.Use use
                    && (use.name().isEmpty()
                            || use.name().equals("parseBoolean")
                            || (use.name().equals("valueOf") && use.descriptor().startsWith("(Ljava/lang/String;"))
                            || use.name().equals("TYPE"))) {
                values.addAll(constantsOf.apply(use.owner()));
            }
        }
        return values;
    }

    private static List<String> withBothBooleans(List<String> values) {
        return Stream.concat(
                        values.stream().anyMatch(value -> value.matches("(?i)true|false"))
                                ? BOOLEANS.stream()
                                : Stream.empty(),
                        values.stream().filter(value -> !value.matches("(?i)true|false")))
                .distinct()
                .toList();
    }
}
