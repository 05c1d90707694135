package dev.conditiontest.internal.audit.starter;

import dev.conditiontest.internal.changes.PropertyKey;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.boot.env.PropertiesPropertySourceLoader;
import org.springframework.boot.env.PropertySourceLoader;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Profiles;
import org.springframework.core.env.PropertySource;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.util.StringUtils;

/**
 * One document of one of an application's configuration files.
 *
 * @param activations the document is active if each of these has a profile expression that matches
 * @param properties as they are written. They are not masked.
 */
public record ConfigDocument(String file, List<List<String>> activations, Map<String, String> properties) {
    private static final String ON_PROFILE = "spring.config.activate.on-profile";

    /** The activations are those of the file's name, and of the document that imports it. */
    static List<ConfigDocument> read(String file, byte[] content, List<List<String>> activations) {
        PropertySourceLoader format =
                file.endsWith(".properties") ? new PropertiesPropertySourceLoader() : new YamlPropertySourceLoader();
        List<ConfigDocument> documents = new ArrayList<>();
        try {
            for (PropertySource<?> source : format.load(file, new ByteArrayResource(content))) {
                documents.add(of(file, (EnumerablePropertySource<?>) source, activations));
            }
        } catch (IOException | RuntimeException malformed) {
            // Boot fails on the file too, so the trial of its profile reports it.
            documents.clear();
        }
        return documents.isEmpty() ? List.of(new ConfigDocument(file, activations, Map.of())) : documents;
    }

    public boolean isActiveWith(Set<String> profiles) {
        return activations.stream().allMatch(expressions -> matches(expressions, profiles));
    }

    boolean isProfileSpecific() {
        return !activations.isEmpty();
    }

    /** The profiles that its activations name. */
    List<String> profiles() {
        return activations.stream()
                .flatMap(List::stream)
                .flatMap(expression -> Stream.of(expression.split("[\\s&|!()]+")))
                .filter(name -> !name.isEmpty())
                .toList();
    }

    /** The items of a list, whether it is written with commas or with indexes. */
    List<String> list(String key) {
        return listIn(properties, key);
    }

    private static ConfigDocument of(String file, EnumerablePropertySource<?> source, List<List<String>> inherited) {
        Map<String, String> properties = new LinkedHashMap<>();
        for (String key : source.getPropertyNames()) {
            properties.put(key, String.valueOf(source.getProperty(key)));
        }
        List<List<String>> activations = new ArrayList<>(inherited);
        if (!listIn(properties, ON_PROFILE).isEmpty()) {
            activations.add(listIn(properties, ON_PROFILE));
        }
        return new ConfigDocument(file, activations, properties);
    }

    private static List<String> listIn(Map<String, String> properties, String key) {
        List<String> items = new ArrayList<>();
        properties.forEach((name, value) -> {
            if (PropertyKey.uniform(name.replaceFirst("\\[\\d+]$", "")).equals(PropertyKey.uniform(key))) {
                items.addAll(List.of(StringUtils.tokenizeToStringArray(value, ",")));
            }
        });
        return items;
    }

    private static boolean matches(List<String> expressions, Set<String> profiles) {
        try {
            return Profiles.of(expressions.toArray(String[]::new)).matches(profiles::contains);
        } catch (IllegalArgumentException malformed) {
            // Boot fails on it too, and that trial reports it.
            return false;
        }
    }
}
