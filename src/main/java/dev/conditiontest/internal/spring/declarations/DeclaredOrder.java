package dev.conditiontest.internal.spring.declarations;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.annotation.Annotation;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigureAfter;
import org.springframework.boot.autoconfigure.AutoConfigureBefore;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.core.type.AnnotationMetadata;

/** The {@code before} and {@code after} of auto-configurations, followed through every class that they name. */
public final class DeclaredOrder {

    private static final String REPLACEMENTS = "META-INF/spring/" + AutoConfiguration.class.getName() + ".replacements";

    private final MetadataCache metadata;
    private final Properties replacements;
    private final Map<String, Set<String>> followers = new HashMap<>();
    private final Set<String> read = new HashSet<>();

    DeclaredOrder(List<String> autoConfigurations, ClassLoader loader) {
        this.metadata = MetadataCache.of(loader);
        this.replacements = replacements(loader);
        autoConfigurations.forEach(this::add);
    }

    /** From each old name of an auto-configuration to the one that Boot, from 3.4, puts in its place. */
    public static Properties replacements(ClassLoader loader) {
        try {
            return PropertiesLoaderUtils.loadAllProperties(REPLACEMENTS, loader);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    boolean isBefore(String first, String second) {
        Set<String> seen = new HashSet<>();
        Deque<String> waiting = new ArrayDeque<>(List.of(first));
        while (!waiting.isEmpty()) {
            followers.getOrDefault(waiting.remove(), Set.of()).stream()
                    .filter(seen::add)
                    .forEach(waiting::add);
        }
        return seen.contains(second);
    }

    private void add(String className) {
        if (read.add(className)) {
            metadata.find(className).ifPresent(type -> {
                named(type, AutoConfigureBefore.class).forEach(later -> link(className, later));
                named(type, AutoConfigureAfter.class).forEach(earlier -> link(earlier, className));
            });
        }
    }

    private void link(String earlier, String later) {
        followers.computeIfAbsent(earlier, key -> new HashSet<>()).add(later);
        add(earlier);
        add(later);
    }

    private Stream<String> named(AnnotationMetadata type, Class<? extends Annotation> annotation) {
        return Declarations.strings(type, annotation, "value", "name").stream()
                .flatMap(name -> Stream.of(name, replacements.getProperty(name, name)))
                .filter(metadata::exists);
    }
}
