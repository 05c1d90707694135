package dev.conditiontest.internal.scenario;

import dev.conditiontest.WithResource;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.util.StringUtils;

/** Reads {@code @WithResource}. */
final class ResourceAnnotations {

    private ResourceAnnotations() {}

    static Map<String, byte[]> read(TestAnnotations annotations) {
        Map<String, byte[]> resources = new HashMap<>();
        annotations
                .all(WithResource.class)
                .forEach(use -> resources.put(
                        normalize(use.annotation().name(), use), contentOf(use, annotations.testClass())));
        return Map.copyOf(resources);
    }

    private static byte[] contentOf(AnnotationUse<WithResource> use, Class<?> testClass) {
        WithResource resource = use.annotation();
        if (resource.file().isEmpty()) {
            return resource.content().getBytes(StandardCharsets.UTF_8);
        }
        if (!resource.content().isEmpty()) {
            throw use.mistake("the file " + Names.quoted(resource.file()) + " and a content contradict each other.");
        }
        ClassLoader loader = testClass.getClassLoader();
        String location = FileLookup.locate(
                resource.file().strip(), use.declaringClass().getPackageName(), use.source(), testClass, loader);
        try {
            return new DefaultResourceLoader(loader).getResource(location).getContentAsByteArray();
        } catch (IOException unreadable) {
            throw use.mistake("the file " + Names.quoted(resource.file()) + " cannot be read: " + unreadable);
        }
    }

    /** The name as a class loader wants it. */
    static String normalize(String written, AnnotationUse<?> use) {
        String name = StringUtils.cleanPath(written.strip().replaceFirst("^(classpath:)?/*", ""));
        if (name.equals("..") || name.startsWith("../")) {
            throw use.mistake("the name " + Names.quoted(written) + " climbs out of the class path with \"..\".");
        }
        if (name.isEmpty() || name.endsWith("/") || name.startsWith("/") || name.contains(":") || name.contains("\0")) {
            throw use.mistake(Names.quoted(written) + " is not the name of a file on the class path.");
        }
        return name;
    }
}
