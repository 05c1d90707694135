package dev.conditiontest.internal.text;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Masks the values of keys that look secret, and what looks secret inside any text. It is a best effort. */
public final class Secrets {

    public static final String MASK = "******";

    /** A shorter value is masked beside its key only: replacing it everywhere would garble ordinary words. */
    static final int SHORTEST_RECOGNISABLE = 4;

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)(?::([^${}]+))?");

    private static final Pattern WORD = Pattern.compile("[A-Za-z]{1,15}|.{1,7}");

    private final Set<String> values =
            new TreeSet<>(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()));
    private final Set<String> keysBehindPlaceholders = new HashSet<>();

    /** Whether the value must not be shown. A switch such as {@code token.enabled=true} hides nothing. */
    public static boolean isSecret(String key, String value) {
        return !value.isEmpty()
                && !value.equalsIgnoreCase("true")
                && !value.equalsIgnoreCase("false")
                && SecretKeys.isSecret(key);
    }

    /** Masks what looks secret in any text, with no knowledge of the run's properties. */
    public static String maskPatterns(String text) {
        return SecretShapes.replace(text, secret -> MASK);
    }

    /** Remembers the secret parts of a property, so that they are masked wherever they turn up. */
    public void learn(String key, String value) {
        if (isSecret(key, value)) {
            // Code that uses a value of several lines, such as YAML's block scalar, strips or splits it first.
            remember(value);
            value.lines().map(String::strip).forEach(this::remember);
            PLACEHOLDER.matcher(value).results().forEach(placeholder -> {
                keysBehindPlaceholders.add(Names.uniformKey(placeholder.group(1)));
                remember(requireNonNullElse(placeholder.group(2), ""));
            });
        }
        SecretShapes.replace(value, this::remember);
    }

    /** Spring asks for the whole text of a placeholder, as in {@code password:default}, before it splits that. */
    public void learnFromAskedKey(String asked) {
        int colon = asked.indexOf(':');
        if (colon > 0) {
            learn(asked.substring(0, colon), asked.substring(colon + 1));
        }
    }

    /** Remembers the secrets in a file that could not be parsed, line by line. */
    public void learnFromText(String text) {
        for (String line : text.lines().toList()) {
            String[] pair = line.split("[=:]", 2);
            if (pair.length == 2) {
                learn(pair[0].strip(), pair[1].strip());
                // A parser takes a leading *, & or ! for syntax, and quotes the rest.
                Stream.of(pair[1].split("[\\s\"'*&!\\[\\]{},]+", -1)).forEach(word -> learn(pair[0].strip(), word));
            }
        }
    }

    public String mask(String text) {
        String masked = text;
        for (String value : values) {
            masked = masked.replace(value, MASK);
        }
        return maskPatterns(masked);
    }

    /**
     * Masks only the secrets that cannot be in the text by chance. A password such as {@code postgres} is also a word
     * in ordinary names, and masking it there would make a stored text depend on the machine.
     */
    public String maskUnlikeWords(String text) {
        String masked = text;
        for (String value : values) {
            if (!WORD.matcher(value).matches()) {
                masked = masked.replace(value, MASK);
            }
        }
        return maskPatterns(masked);
    }

    public String maskValue(String key, String value) {
        return isSecret(key, value)
                        || (keysBehindPlaceholders.contains(Names.uniformKey(key)) && isSecret("secret", value))
                ? MASK
                : mask(value);
    }

    /** The exception itself if it shows no secret, or else a copy with masked messages and the same stack traces. */
    public Throwable mask(Throwable failure) {
        List<Throwable> chain = Causes.chain(failure);
        if (chain.stream()
                .flatMap(cause -> Stream.concat(Stream.of(cause), Arrays.stream(cause.getSuppressed())))
                .allMatch(cause -> mask(cause.toString()).equals(cause.toString()))) {
            return failure;
        }
        Throwable copy = null;
        for (int i = chain.size() - 1; i >= 0; i--) {
            copy = new Masked(mask(chain.get(i).toString()), copy);
            copy.setStackTrace(chain.get(i).getStackTrace());
        }
        return requireNonNull(copy);
    }

    private String remember(String value) {
        if (value.length() >= SHORTEST_RECOGNISABLE) {
            values.add(value);
        }
        return value;
    }

    /** Its message starts with the class of the exception that it stands for. */
    private static final class Masked extends RuntimeException {
        private static final long serialVersionUID = 1;

        Masked(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }
}
