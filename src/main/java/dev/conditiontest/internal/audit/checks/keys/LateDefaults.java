package dev.conditiontest.internal.audit.checks.keys;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** A default for a key arrives only after a condition has found that key unset. */
public final class LateDefaults extends Check {

    public LateDefaults() {
        super("late-defaults", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        Map<String, String> sources = new HashMap<>();
        seen.all()
                .forEach(where -> where.wiring()
                        .lateSettings()
                        .forEach(
                                key -> sources.put(PropertyKey.uniform(key), "a property source that is added later")));

        for (String configuration : seen.code().configurations()) {
            seen.code()
                    .declarations()
                    .propertySourcesOf(configuration)
                    .forEach(location -> keysIn(seen, location)
                            .forEach(key -> sources.put(
                                    PropertyKey.uniform(key),
                                    "the @PropertySource on " + Names.withoutPackage(configuration))));
        }
        for (SeenCondition one : seen.conditions((subject, condition) ->
                condition.properties().stream().anyMatch(read -> read.value().isEmpty()))) {
            one.condition().properties().stream()
                    .filter(read -> read.value().isEmpty() && sources.containsKey(PropertyKey.uniform(read.key())))
                    .forEach(read -> reporter.report(new Fault(
                            one.subject().id(),
                            read.key(),
                            reporter.flaw(read.key()),
                            one.label() + " finds " + read.key() + " unset, since "
                                    + sources.get(PropertyKey.uniform(read.key()))
                                    + " comes too late for it. Add the defaults in an EnvironmentPostProcessor.")));
        }
    }

    private static Stream<String> keysIn(Observations seen, String location) {
        return seen.code().files(location.replaceFirst("^classpath\\*?:", "").replaceFirst("^/", "")).stream()
                .flatMap(text -> {
                    try {
                        return PropertiesLoaderUtils.loadProperties(
                                new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8)))
                                .stringPropertyNames()
                                .stream();
                    } catch (IOException | IllegalArgumentException unreadable) {
                        // Spring gets no default from it either.
                        return Stream.empty();
                    }
                });
    }
}
