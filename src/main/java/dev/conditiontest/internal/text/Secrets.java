package dev.conditiontest.internal.text;

import java.util.Comparator;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Masks the values of keys that look secret, and the credentials in URLs. */
public final class Secrets {

    public static final String MASK = "******";

    /** A shorter value is masked beside its key only: replacing it everywhere would garble ordinary words. */
    private static final int SHORTEST_RECOGNISABLE = 4;

    private static final Pattern SECRET_KEY = Pattern.compile(
            "passw(or)?d|passphrase|pwd|secret|token|credential|authorization|(api|access|private|signing)[-_.]?key"
                    + "|(^|[-_.])(pass|keys?|pin)(\\[\\d+])?$",
            Pattern.CASE_INSENSITIVE);
    private static final Pattern URL_USER = Pattern.compile("(?<=://)([^/\\s:@\"']*:)?([^/\\s\"']+)(?=@)");
    private static final Pattern ORACLE_USER = Pattern.compile("(?<=jdbc:oracle:thin:)([^/\\s@]+/)([^\\s@]+)(?=@)");
    private static final Pattern ASSIGNMENT = Pattern.compile("(?<![\\w.-])([\\w.-]++)=(?!=)([^\\s&;,)\"']+)");

    private final Set<String> values =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));

    /** Whether the value must not be shown. A switch such as {@code token.enabled=true} hides nothing. */
    public static boolean isSecret(String key, String value) {
        return !value.isEmpty()
                && !value.equalsIgnoreCase("true")
                && !value.equalsIgnoreCase("false")
                && SECRET_KEY.matcher(key).find();
    }

    /** Masks what looks secret in any text, with no knowledge of the run's properties. */
    public static String maskPatterns(String text) {
        String masked = text;
        if (masked.indexOf('@') > 0 && masked.indexOf(':') > 0) {
            masked = URL_USER.matcher(masked).replaceAll(MASK);
            masked = ORACLE_USER.matcher(masked).replaceAll(MASK);
        }
        if (masked.indexOf('=') < 0) {
            return masked;
        }
        return ASSIGNMENT
                .matcher(masked)
                .replaceAll(pair -> Matcher.quoteReplacement(pair.group(1) + "="
                        + (isSecret(pair.group(1), pair.group(2)) ? MASK : maskPatterns(pair.group(2)))));
    }

    /** Remembers the secret parts of a property, so that they are masked wherever they turn up. */
    public void learn(String key, String value) {
        if (isSecret(key, value)) {
            remember(value);
        } else if (value.contains("://")) {
            URL_USER.matcher(value).results().forEach(user -> remember(user.group(2)));
        }
    }

    public String mask(String text) {
        String masked = text;
        for (String value : values) {
            masked = masked.replace(value, MASK);
        }
        return maskPatterns(masked);
    }

    public String maskValue(String key, String value) {
        return isSecret(key, value) ? MASK : mask(value);
    }

    private void remember(String value) {
        if (value.length() >= SHORTEST_RECOGNISABLE) {
            values.add(value);
        }
    }
}
