package dev.conditiontest.internal.spring.runs;

import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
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

    private static final Pattern FILE_IN_NAME = Pattern.compile("(?:class path resource|file) \\[(.+?)]");

    private EnvironmentReader() {}

    public static EnvironmentSnapshot read(ConfigurableEnvironment environment) {
        List<EnvironmentSnapshot.Source> snapshots = new ArrayList<>();
        List<ConfigurationPropertySource> higher = new ArrayList<>();
        List<EnvironmentSnapshot.FileProperty> inFiles = new ArrayList<>();
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (!(source instanceof EnumerablePropertySource<?> listed) || listed.getPropertyNames().length == 0) {
                continue;
            }
            List<String> keys = Arrays.stream(listed.getPropertyNames())
                    .filter(key -> valueOf(source, key) != null)
                    .toList();
            Matcher name = FILE_IN_NAME.matcher(source.getName());
            String file = name.find() ? name.group(1) : "";
            for (String key : source instanceof OriginTrackedMapPropertySource ? keys : List.<String>of()) {
                inFiles.add(new EnvironmentSnapshot.FileProperty(
                        key, String.valueOf(valueOf(source, key)), file, holds(higher, key)));
            }
            ConfigurationPropertySources.from(source).forEach(higher::add);
            snapshots.add(new EnvironmentSnapshot.Source(
                    source.getName(), file, source instanceof SystemEnvironmentPropertySource, keys));
        }
        List<String> exclusions = new Binder(higher, new PropertySourcesPlaceholdersResolver(environment))
                .bind("spring.autoconfigure.exclude", Bindable.listOf(String.class))
                .orElse(List.of());
        return new EnvironmentSnapshot(
                List.copyOf(snapshots), List.of(environment.getActiveProfiles()), exclusions, List.copyOf(inFiles));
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

    /**
     * A source may compute its values, as one that decrypts them does. A key whose value it cannot give is set all the
     * same.
     */
    private static @Nullable Object valueOf(PropertySource<?> source, String key) {
        try {
            return source.getProperty(key);
        } catch (RuntimeException unreadable) {
            return "";
        }
    }
}
