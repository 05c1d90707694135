package dev.conditiontest.internal.text;

import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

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
    private static final Pattern VALUE =
            Pattern.compile("\\\\\"(.*?)\\\\\"|\"([^\"\\n]*)\"|'([^'\\n]*)'|\\{([^}\\n]*)}(?=;|$)|([^\\s&;,)\"']+)");

    private SecretShapes() {}

    static String replace(String text, UnaryOperator<String> replacement) {
        String replaced = text;
        if (text.indexOf('@') > 0 && text.indexOf(':') > 0) {
            replaced = replace(ORACLE_USER, replace(URL_USER, replaced, replacement), replacement);
        }
        if (text.contains("Bearer ") || text.contains("Basic ")) {
            replaced = replace(HEADER, replaced, replacement);
        }
        return text.indexOf('=') < 0 && text.indexOf(':') < 0 ? replaced : replaceAssigned(replaced, replacement);
    }

    private static String replace(Pattern credentials, String text, UnaryOperator<String> replacement) {
        return credentials
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found.group(2))));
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
