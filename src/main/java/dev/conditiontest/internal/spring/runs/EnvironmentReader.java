package dev.conditiontest.internal.spring.runs;

import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.PropertySourcesPlaceholdersResolver;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.env.OriginTrackedMapPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Reads what an environment holds, and keeps nothing of the context that had it. */
public final class EnvironmentReader {

    private EnvironmentReader() {}

    public static EnvironmentSnapshot read(ConfigurableEnvironment environment) {
        List<EnvironmentSnapshot.Source> keys = new ArrayList<>();
        List<ConfigurationPropertySource> sources = new ArrayList<>();
        Map<ConfigurationPropertyName, Setting> fromFiles = new LinkedHashMap<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed && listed.getPropertyNames().length > 0) {
                for (String key :
                        source instanceof OriginTrackedMapPropertySource ? listed.getPropertyNames() : new String[0]) {
                    if (!holds(sources, key) && !key.matches("spring\\.(config|profiles)\\..*")) {
                        fromFiles.putIfAbsent(
                                ConfigurationPropertyName.adapt(key, '.'),
                                new Setting(key, String.valueOf(source.getProperty(key)), source.getName()));
                    }
                }
                ConfigurationPropertySources.from(source).forEach(sources::add);
                keys.add(new EnvironmentSnapshot.Source(
                        source.getName(),
                        source instanceof SystemEnvironmentPropertySource,
                        Arrays.stream(listed.getPropertyNames())
                                .filter(key -> source.getProperty(key) != null)
                                .toList()));
            }
        }
        return new EnvironmentSnapshot(
                List.copyOf(keys),
                List.of(environment.getActiveProfiles()),
                new Binder(sources, new PropertySourcesPlaceholdersResolver(environment))
                        .bind("spring.autoconfigure.exclude", Bindable.listOf(String.class))
                        .orElse(List.of()),
                List.copyOf(fromFiles.values()));
    }

    /** Tells whether any source had a value for a key, by Boot's relaxed names. */
    public static Predicate<String> heldBy(EnvironmentSnapshot environment) {
        List<ConfigurationPropertySource> sources = new ArrayList<>();
        for (EnvironmentSnapshot.Source source : environment.sources()) {
            Map<String, Object> values = new HashMap<>();
            source.keys().forEach(key -> values.put(key, ""));
            ConfigurationPropertySources.from(
                            source.hasVariables()
                                    ? new SystemEnvironmentPropertySource(source.name(), values)
                                    : new MapPropertySource(source.name(), values))
                    .forEach(sources::add);
        }
        return key -> holds(sources, key);
    }

    private static boolean holds(List<ConfigurationPropertySource> sources, String key) {
        ConfigurationPropertyName name = ConfigurationPropertyName.adapt(
                Names.canonicalKey(key.equals(key.toUpperCase(Locale.ROOT)) ? key.replace('_', '.') : key), '.');
        return !name.isEmpty()
                && sources.stream()
                        .anyMatch(source -> source.getConfigurationProperty(name) != null
                                || source.getConfigurationProperty(name.append("[0]")) != null);
    }
}
