package dev.conditiontest.internal.spring.recording;

import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.PropertySourceOrigin;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.MutablePropertySources;
import org.springframework.core.env.PropertySource;

/**
 * An empty property source that stands first and notes which keys are asked for. It is enumerable so that the binder
 * knows that it holds nothing.
 */
final class PropertySpy extends EnumerablePropertySource<Object> {

    private static final String NAME = "conditionTestSpy";

    private static final ThreadLocal<Boolean> LOOKING_UP = new ThreadLocal<>();

    private final ConfigurableEnvironment environment;
    private final List<Setting> settings;
    private final Set<String> everAsked = ConcurrentHashMap.newKeySet();
    private @Nullable Set<String> asked;
    private volatile @Nullable Thread asker;

    /** The settings come with the highest precedence first. */
    PropertySpy(ConfigurableEnvironment environment, List<Setting> settings) {
        super(NAME);
        this.environment = environment;
        this.settings = settings;
    }

    void standFirst() {
        MutablePropertySources sources = environment.getPropertySources();
        if (sources.precedenceOf(this) != 0) {
            sources.addFirst(this);
        }
    }

    void leave() {
        environment.getPropertySources().remove(NAME);
    }

    /** Collects the keys that this thread asks for into the given set, and returns the set in use before. */
    @Nullable
    Set<String> collectInto(@Nullable Set<String> keys) {
        Set<String> previous = asked;
        asked = keys;
        asker = Thread.currentThread();
        return previous;
    }

    Set<String> everAsked() {
        return everAsked;
    }

    /** Spring tries the whole text of a placeholder, default and all, before it splits that: such a text is no key. */
    List<ReadProperty> lookUp(Set<String> keys) {
        collectInto(null);
        if (keys.isEmpty()) {
            return List.of();
        }
        LOOKING_UP.set(true);
        try {
            return keys.stream()
                    .filter(key -> key.indexOf(':') < 0 || !keys.contains(key.substring(0, key.indexOf(':'))))
                    .map(this::lookUp)
                    .toList();
        } finally {
            LOOKING_UP.remove();
        }
    }

    /** Whether what this thread asks the environment is our own question. */
    static boolean isLookingUp() {
        return LOOKING_UP.get() != null;
    }

    /** The value that the key has now, and where it comes from. */
    private ReadProperty lookUp(String key) {
        ConfigurationPropertyName relaxed = environment.getPropertySources().contains("configurationProperties")
                ? ConfigurationPropertyName.ofIfValid(key)
                : null;
        if (relaxed != null) {
            for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
                ConfigurationProperty property = source.getConfigurationProperty(relaxed);
                if (property != null) {
                    return found(key, property.getValue(), property.getOrigin());
                }
            }
        }
        for (PropertySource<?> source : environment.getPropertySources()) {
            boolean isAskedAlready =
                    relaxed != null && ConfigurationPropertySources.isAttachedConfigurationPropertySource(source);
            Object value = isAskedAlready ? null : source.getProperty(key);
            if (value != null) {
                return found(key, value, PropertySourceOrigin.get(source, key));
            }
        }
        return new ReadProperty(key, Optional.empty(), "");
    }

    @Override
    public @Nullable Object getProperty(String key) {
        everAsked.add(key);
        Set<String> keys = Thread.currentThread().equals(asker) ? asked : null;
        if (keys != null) {
            keys.add(key);
        }
        return null;
    }

    @Override
    public boolean containsProperty(String key) {
        return getProperty(key) != null;
    }

    @Override
    public String[] getPropertyNames() {
        return new String[0];
    }

    private ReadProperty found(String key, Object rawValue, @Nullable Origin origin) {
        String raw = String.valueOf(rawValue);
        String uniform = Names.uniformKey(key);
        String source = settings.stream()
                .filter(setting -> setting.value().equals(raw)
                        && Names.uniformKey(setting.key()).equals(uniform))
                .map(Setting::source)
                .findFirst()
                .orElseGet(() -> origin instanceof PropertySourceOrigin named && named.getOrigin() == null
                        ? named.getPropertySource().getName()
                        : String.valueOf(origin));
        return new ReadProperty(key, Optional.of(resolve(raw)), source);
    }

    private String resolve(String raw) {
        try {
            return environment.resolvePlaceholders(raw);
        } catch (IllegalArgumentException circular) {
            return raw;
        }
    }
}
