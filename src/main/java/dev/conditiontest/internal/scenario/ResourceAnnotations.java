package dev.conditiontest.internal.scenario;

import dev.conditiontest.WithResource;
import dev.conditiontest.internal.text.Names;
import java.util.HashMap;
import java.util.Map;
import org.springframework.util.StringUtils;

/** Reads {@code @WithResource}. */
final class ResourceAnnotations {

    private ResourceAnnotations() {}

    static Map<String, String> read(TestAnnotations annotations) {
        Map<String, String> resources = new HashMap<>();
        annotations
                .all(WithResource.class)
                .forEach(placed -> resources.put(
                        normalize(placed.annotation().name(), placed),
                        placed.annotation().content()));
        return Map.copyOf(resources);
    }

    /** The name as a class loader wants it. */
    static String normalize(String written, Placed<?> placed) {
        String name = StringUtils.cleanPath(written.strip().replaceFirst("^(classpath:)?/*", ""));
        if (name.equals("..") || name.startsWith("../")) {
            throw placed.mistake("the name " + Names.quoted(written) + " climbs out of the class path with \"..\".");
        }
        if (name.isEmpty() || name.endsWith("/") || name.startsWith("/") || name.contains(":") || name.contains("\0")) {
            throw placed.mistake(Names.quoted(written) + " is not the name of a file on the class path.");
        }
        return name;
    }
}
