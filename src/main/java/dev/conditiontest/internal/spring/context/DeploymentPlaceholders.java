package dev.conditiontest.internal.spring.context;

import dev.conditiontest.internal.drivers.DummyValues;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.spring.runs.EnvironmentReader;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;

/** Gives dummy values to the placeholders that an application's configuration files leave to its deployment. */
final class DeploymentPlaceholders {
    private static final Pattern WITHOUT_A_DEFAULT = Pattern.compile("(?<!\\\\)\\$\\{([\\w.\\[\\]-]+)}");

    private DeploymentPlaceholders() {}

    /** Only for placeholders that the predicate accepts, and that the environment cannot resolve. */
    static void fill(ConfigurableEnvironment environment, Predicate<String> isLeftToTheDeployment, ClassLoader loader) {
        EnvironmentSnapshot snapshot = EnvironmentReader.read(environment);
        Map<String, Object> dummies = new TreeMap<>();
        for (EnvironmentSnapshot.FileProperty property : snapshot.decidedByFiles()) {
            Matcher placeholder = WITHOUT_A_DEFAULT.matcher(property.value());
            while (placeholder.find()) {
                String name = placeholder.group(1);
                // Boot sets local.server.port and the like only once the server runs.
                if (isLeftToTheDeployment.test(name)
                        && !environment.containsProperty(name)
                        && !name.startsWith("local.")) {
                    dummies.putIfAbsent(name, DummyValues.of(name, property.key(), property.value(), loader));
                }
            }
        }
        if (!dummies.isEmpty()) {
            environment.getPropertySources().addLast(new MapPropertySource(EnvironmentSnapshot.DUMMIES, dummies));
        }
    }
}
