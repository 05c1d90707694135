package dev.conditiontest.internal.spring.context;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.spring.declarations.MetadataCache;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.springframework.core.Ordered;

/**
 * An empty auto-configuration that sorts first and declares itself after others, which makes Boot's own sorter pull
 * them forward. Its order comes from the metadata file that Boot's annotation processor would write.
 */
final class EarlyOrder {

    /** Boot breaks a tie of {@code @AutoConfigureOrder} by name. */
    static final String NAME = MetadataCache.SORTING_FIRST + EarlyOrder.class.getName();

    static Map<String, byte[]> addMetadata(Map<String, byte[]> resources, List<String> early) {
        if (early.isEmpty()) {
            return resources;
        }
        // In a properties file, the mark would begin a comment.
        String name = "\\" + NAME;
        Map<String, byte[]> all = new HashMap<>(resources);
        String given =
                new String(resources.getOrDefault(ImportCache.METADATA_FILE, new byte[0]), StandardCharsets.ISO_8859_1);
        String content = given + "\n"
                + name + "=\n" + name + ".AutoConfigureOrder=" + Ordered.HIGHEST_PRECEDENCE + "\n" + name
                + ".AutoConfigureAfter="
                + String.join(",", early)
                        .chars()
                        .mapToObj(c -> String.format("\\u%04x", c))
                        .collect(joining());
        all.put(ImportCache.METADATA_FILE, content.getBytes(StandardCharsets.ISO_8859_1));
        return all;
    }
}
