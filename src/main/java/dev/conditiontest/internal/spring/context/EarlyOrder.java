package dev.conditiontest.internal.spring.context;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.spring.declarations.MetadataCache;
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

    static Map<String, String> addMetadata(Map<String, String> resources, List<String> early) {
        if (early.isEmpty()) {
            return resources;
        }
        // In a properties file, the mark would begin a comment.
        String name = "\\" + NAME;
        Map<String, String> all = new HashMap<>(resources);
        all.merge(
                ImportMemory.METADATA_FILE,
                "\n" + name + "=\n" + name + ".AutoConfigureOrder=" + Ordered.HIGHEST_PRECEDENCE + "\n" + name
                        + ".AutoConfigureAfter="
                        + String.join(",", early)
                                .chars()
                                .mapToObj(c -> String.format("\\u%04x", c))
                                .collect(joining()),
                String::concat);
        return all;
    }
}
