package dev.conditiontest.internal.spring.runs;

import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.text.SecretCollector;
import dev.conditiontest.internal.text.Secrets;
import java.util.List;
import java.util.Set;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.core.env.PropertySource;

/** Learns the secrets of an environment: from every source that can list its keys, with placeholders resolved. */
public final class EnvironmentSecrets {

    /** The shell's working directories are no passwords. */
    private static final Set<String> HARMLESS = Set.of("PWD", "OLDPWD");

    private EnvironmentSecrets() {}

    /** Those that the test's settings hold. */
    public static SecretCollector of(List<Setting> settings) {
        SecretCollector secrets = new SecretCollector();
        for (Setting setting : settings) {
            if (setting.source().equals(Setting.AUDIT) && !Secrets.isACredential(setting.key(), setting.value())) {
                secrets.disclose(setting.key(), setting.value());
            }
        }
        settings.forEach(setting -> secrets.learn(setting.key(), setting.value()));
        return secrets;
    }

    public static SecretCollector of(ConfigurableEnvironment environment) {
        return of(environment, List.of());
    }

    public static SecretCollector of(ConfigurableEnvironment environment, List<Setting> settings) {
        SecretCollector secrets = of(settings);
        for (PropertySource<?> source : environment.getPropertySources()) {
            if (source instanceof EnumerablePropertySource<?> listed) {
                boolean isMachines = source.getName().startsWith("system");
                for (String key : listed.getPropertyNames()) {
                    Object value = source instanceof MapPropertySource map
                            ? map.getSource().get(key)
                            : source.getProperty(key);
                    String text = value == null || HARMLESS.contains(key) ? "" : value.toString();
                    // The machine has many long values, such as the class path, that are not worth a search.
                    if (!isMachines || Secrets.isSecret(key, text) || text.contains("://") || text.indexOf('=') > 0) {
                        learn(secrets, key, text, environment);
                    }
                }
            }
        }
        return secrets;
    }

    private static void learn(SecretCollector secrets, String key, String value, Environment environment) {
        secrets.learn(key, value);
        if (value.contains("${")) {
            try {
                secrets.learn(key, environment.resolvePlaceholders(value));
            } catch (IllegalArgumentException circular) {
                // It has no resolved value that could leak.
            }
        }
    }
}
