package dev.conditiontest.internal.text;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds secrets inside a text by their shape: the credentials in a URL or a header, and the value after a secret key.
 */
final class SecretShapes {

    private static final Pattern URL_USER = Pattern.compile("(?<=://)([^/\\s:@\"']*:)?([^/\\s\"']+)(?=@)");
    private static final Pattern ORACLE_USER = Pattern.compile("(?<=jdbc:oracle:thin:)([^/\\s@]+/)([^\\s@]+)(?=@)");
    private static final Pattern HEADER =
            Pattern.compile("(?<=\\b(?:Bearer|Basic) )()((?=[a-zA-Z]*[\\d=+/._-]|[A-Z]?[a-z]+[A-Z])[\\w=+/.~-]{8,})");
    private static final Pattern KEY = Pattern.compile(
            "(?<![\\w.-])([\\w.-]++)(\\\\?[\"']\\s*:\\s*(?=\\\\?[\"'])|=(?!=)|\\s*=\\s*(?=\\\\?[\"']))");
    private static final Pattern COLON_AND_QUOTE = Pattern.compile(":\\s*+\\\\?[\"']");
    private static final Pattern VALUE =
            Pattern.compile("\\\\\"(.*?)\\\\\"|\"([^\"\\n]*)\"|'([^'\\n]*)'|\\{([^}\\n]*)}(?=;|$)|([^\\s&;,)\"']+)");

    private static final Pattern PLACEHOLDER_DEFAULT = Pattern.compile("(\\$\\{([^${}:]+):)([^${}]+)(?=})");
    /** A line that a YAML parser quotes, as its key and its value. The line below points at the fault. */
    private static final Pattern QUOTED_LINE =
            Pattern.compile("(, line \\d+, column \\d+:\\R[ -]*(?:[\\w.-]+: *)?+)(.+)(?=\\R *\\^)");

    private SecretShapes() {}

    static String replace(String text, UnaryOperator<String> replacement) {
        String replaced = text.contains(", column ") ? replaceQuotedLines(text, replacement) : text;
        if (text.contains("${")) {
            replaced = PLACEHOLDER_DEFAULT
                    .matcher(replaced)
                    .replaceAll(found -> Matcher.quoteReplacement(
                            Secrets.isSecret(found.group(2), found.group(3))
                                    ? found.group(1) + replacement.apply(found.group(3))
                                    : found.group()));
        }
        if (text.indexOf('@') > 0 && text.indexOf(':') > 0) {
            replaced = replace(ORACLE_USER, replace(URL_USER, replaced, replacement), replacement);
        }
        if (text.contains("Bearer ") || text.contains("Basic ")) {
            replaced = replace(HEADER, replaced, replacement);
        }
        return mayAssign(replaced) ? replaceAssigned(replaced, replacement) : replaced;
    }

    /** Far quicker than a search for a key, and most of Boot's messages have a colon that no quote follows. */
    private static boolean mayAssign(String text) {
        return text.indexOf('=') >= 0 || COLON_AND_QUOTE.matcher(text).find();
    }

    private static String replace(Pattern credentials, String text, UnaryOperator<String> replacement) {
        return credentials
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found.group(2))));
    }

    /** One line does not show its parent keys, so any value may be secret. The parser may repeat a word of it. */
    private static String replaceQuotedLines(String text, UnaryOperator<String> replacement) {
        String replaced = QUOTED_LINE
                .matcher(text)
                .replaceAll(line -> Matcher.quoteReplacement(line.group(1) + replacement.apply(line.group(2))));
        for (String word : QUOTED_LINE
                .matcher(text)
                .results()
                .flatMap(line -> Stream.of(line.group(2).split("[\\s\"'*&!\\[\\]{},]+", -1)))
                .filter(word -> word.length() >= Secrets.SHORTEST_RECOGNISABLE)
                .toList()) {
            replaced = replaced.replaceAll(
                    "(?m)(?<=[ !])" + Pattern.quote(word) + "$", Matcher.quoteReplacement(replacement.apply(word)));
        }
        return replaced;
    }

    private static String replaceAssigned(String text, UnaryOperator<String> replacement) {
        StringBuilder replaced = new StringBuilder();
        Matcher key = KEY.matcher(text);
        int copied = 0;
        for (int from = 0; key.find(from); from = Math.max(copied, key.end())) {
            Matcher value = VALUE.matcher(text).region(key.end(), text.length());
            if (SecretKeys.isSecret(key.group(1)) && value.lookingAt()) {
                int group = IntStream.rangeClosed(1, value.groupCount())
                        .filter(number -> value.group(number) != null)
                        .findFirst()
                        .orElseThrow();
                if (Secrets.isSecret(key.group(1), value.group(group))) {
                    replaced.append(text, copied, value.start(group)).append(replacement.apply(value.group(group)));
                    copied = value.end(group);
                }
            }
        }
        return replaced.append(text, copied, text.length()).toString();
    }
}
