package dev.conditiontest.internal.drivers;

import dev.conditiontest.internal.text.Secrets;
import java.util.List;
import java.util.regex.Pattern;

/** Chooses a value for a placeholder that a configuration file leaves to the deployment. */
public final class DummyValues {
    /** No name server resolves this top-level domain. */
    private static final String HOST = "dummy.invalid";
    /** Long enough for a signing key, and valid Base64. */
    private static final String SECRET = "dummy0value0that0the0audit0made0up0for0a0secret0of0a0deployment0";
    /** It converts to a number, a boolean, a duration and a data size. */
    private static final String ANYTHING_ELSE = "1";

    private static final Pattern DATABASE_URL = Pattern.compile("(?i).*(datasource|jdbc|flyway|liquibase).*url");

    private static final Pattern HOST_NAME = Pattern.compile("(?i).*(host|hostname|address|server|broker|node)(e?s)?");

    private DummyValues() {}

    /** For the placeholder of that name, which stands in the value of that property. */
    public static String of(String name, String key, String value, ClassLoader loader) {
        String placeholder = "${" + name + "}";
        // Only a placeholder that is the whole value has the property's type.
        List<String> names = value.strip().equals(placeholder) ? List.of(key, name) : List.of(name);
        if (anyMatches(DATABASE_URL, names)) {
            return InMemoryDatabase.in(loader).map(InMemoryDatabase::url).orElse("jdbc:" + HOST);
        }
        if (anyMatches(PropertyDriver.URL_KEY, names)) {
            return "http://" + HOST;
        }
        if (anyMatches(HOST_NAME, names) || value.contains("//" + placeholder)) {
            return HOST;
        }
        return names.stream().anyMatch(one -> Secrets.isSecret(one, SECRET)) ? SECRET : ANYTHING_ELSE;
    }

    /** Whether the message shows one of these values, or a part of one. */
    public static boolean isQuotedIn(String message) {
        return message.contains("dummy") || message.contains("mem:audit");
    }

    private static boolean anyMatches(Pattern pattern, List<String> names) {
        return names.stream().anyMatch(pattern.asMatchPredicate());
    }
}
