package dev.conditiontest.internal.text;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers the secrets that properties hold. */
public final class SecretCollector {

    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}:]+)(?::([^${}]+))?");

    private final Set<String> values = new HashSet<>();
    private final Set<String> keysBehindPlaceholders = new HashSet<>();
    private final Map<String, String> disclosed = new HashMap<>();
    private @Nullable Secrets secrets;

    /** What has been gathered so far. */
    public Secrets secrets() {
        if (secrets == null) {
            secrets = new Secrets(values, keysBehindPlaceholders, disclosed);
        }
        return secrets;
    }

    /**
     * Declares that this value of this property is no secret, whatever the key looks like. Call it before the others.
     */
    public void disclose(String key, String value) {
        disclosed.put(Names.uniformKey(key), value);
        secrets = null;
    }

    /** Remembers the secret parts of a property, so that they are masked wherever they turn up. */
    public void learn(String key, String value) {
        if (!disclosed.isEmpty() && value.equals(disclosed.get(Names.uniformKey(key)))) {
            return;
        }
        if (Secrets.isSecret(key, value)) {
            // Code that uses a value of several lines, such as YAML's block scalar, strips or splits it first.
            remember(value);
            value.lines().map(String::strip).forEach(this::remember);
            PLACEHOLDER.matcher(value).results().forEach(placeholder -> {
                keysBehindPlaceholders.add(Names.uniformKey(placeholder.group(1)));
                secrets = null;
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

    private String remember(String value) {
        if (value.length() >= Secrets.SHORTEST_RECOGNISABLE && values.add(value)) {
            secrets = null;
        }
        return value;
    }
}
