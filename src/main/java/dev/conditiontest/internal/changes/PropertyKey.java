package dev.conditiontest.internal.changes;

import static java.util.stream.Collectors.joining;

import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.util.ConcurrentReferenceHashMap;

/** What all spellings of one property have in common, by Boot's relaxed names. */
public final class PropertyKey {
    // Packing pairs into trials asks for the same keys again and again.
    private static final Map<String, String> KNOWN = new ConcurrentReferenceHashMap<>();

    private PropertyKey() {}

    public static String uniform(String key) {
        return KNOWN.computeIfAbsent(key, PropertyKey::read);
    }

    /**
     * Boot refuses to start if an endpoint has both its older {@code enabled} property and the {@code access} that
     * replaced it.
     */
    public static String successorOf(String key) {
        if (!key.startsWith("management.endpoint")) {
            return key;
        }
        return key.replaceFirst("^(management\\.endpoint\\.[^.]+)\\.enabled$", "$1.access")
                .replace("management.endpoints.enabled-by-default", "management.endpoints.access.default");
    }

    private static String read(String key) {
        ConfigurationPropertyName name = ConfigurationPropertyName.adapt(
                key.equals(key.toUpperCase(Locale.ROOT)) ? key.replace('_', '.') : key, '.');
        return IntStream.range(0, name.getNumberOfElements())
                .mapToObj(index -> name.getElement(index, ConfigurationPropertyName.Form.UNIFORM))
                .collect(joining("."));
    }
}
