package dev.conditiontest.internal.text;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Masks the values of keys that look secret, and what looks secret inside any text. It is a best effort. */
public final class Secrets {

    public static final String MASK = "******";

    /** A shorter value is masked beside its key only: replacing it everywhere would garble ordinary words. */
    static final int SHORTEST_RECOGNISABLE = 4;

    /** Knows no value, and so masks by key and by shape alone. */
    public static final Secrets NONE = new Secrets(Set.of(), Set.of(), Map.of());

    private static final Pattern WORD = Pattern.compile("[A-Za-z]{1,15}|.{1,7}");

    /** The longest first, since one may contain another. */
    private final List<String> values;

    private final Set<String> keysBehindPlaceholders;
    private final Map<String, String> disclosed;

    Secrets(Set<String> values, Set<String> keysBehindPlaceholders, Map<String, String> disclosed) {
        this.values = values.stream()
                .sorted(Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder()))
                .toList();
        this.keysBehindPlaceholders = Set.copyOf(keysBehindPlaceholders);
        this.disclosed = Map.copyOf(disclosed);
    }

    /** Whether the value must not be shown. A switch such as {@code token.enabled=true} hides nothing. */
    public static boolean isSecret(String key, String value) {
        return !value.isEmpty()
                && !value.equalsIgnoreCase("true")
                && !value.equalsIgnoreCase("false")
                && SecretKeys.isSecret(key);
    }

    /**
     * Whether the value is a credential itself, even if it stands in source code: not a word that chooses among
     * options.
     */
    public static boolean isACredential(String key, String value) {
        return isSecret(Names.canonicalKey(key).replaceFirst(".*[.-]", ""), value)
                && !WORD.matcher(value).matches();
    }

    /** Masks what looks secret in any text, with no knowledge of the run's properties. */
    public static String maskPatterns(String text) {
        return SecretShapes.replace(text, secret -> MASK);
    }

    public String mask(String text) {
        String masked = text;
        for (String value : values) {
            masked = masked.replace(value, MASK);
        }
        return SecretShapes.replace(masked, found -> disclosed.containsValue(found) ? found : MASK);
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
        if (value.equals(disclosed.get(Names.uniformKey(key)))) {
            return value;
        }
        boolean isBehindASecret = keysBehindPlaceholders.contains(Names.uniformKey(key)) && isSecret("secret", value);
        return isSecret(key, value) || isBehindASecret ? MASK : mask(value);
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

    /** Its message starts with the class of the exception that it stands for. */
    private static final class Masked extends RuntimeException {
        private static final long serialVersionUID = 1;

        Masked(String message, @Nullable Throwable cause) {
            super(message, cause);
        }
    }
}
