package dev.conditiontest.internal.audit.checks.keys;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** A default for a key arrives only after a condition has found that key unset. */
public final class LateDefaults extends Check {

    public LateDefaults() {
        super("late-defaults", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        Map<String, String> sources = lateSourcesByKey(seen);
        for (SeenCondition one : seen.conditions((subject, condition) ->
                condition.properties().stream().anyMatch(read -> read.value().isEmpty()))) {
            for (ReadProperty read : one.condition().properties()) {
                String source = sources.get(PropertyKey.uniform(read.key()));
                if (source != null && read.value().isEmpty()) {
                    reporter.report(new Fault(
                            one.subject().id(),
                            read.key(),
                            reporter.flaw(read.key()),
                            one.label() + " finds " + read.key() + " unset, since " + source
                                    + " comes too late for it. Add the defaults in an EnvironmentPostProcessor."));
                }
            }
        }
    }

    private static Map<String, String> lateSourcesByKey(Observations seen) {
        Map<String, String> sources = new HashMap<>();
        for (Observation where : seen.all()) {
            where.wiring()
                    .lateSettings()
                    .forEach(key -> sources.put(PropertyKey.uniform(key), "a property source that is added later"));
        }
        for (String configuration : seen.code().configurations()) {
            String source = "the @PropertySource on " + Names.withoutPackage(configuration);
            for (String location : seen.code().declarations().propertySourcesOf(configuration)) {
                for (String text : seen.code()
                        .files(location.replaceFirst("^classpath\\*?:", "").replaceFirst("^/", ""))) {
                    keysIn(text).forEach(key -> sources.put(PropertyKey.uniform(key), source));
                }
            }
        }
        return sources;
    }

    private static Set<String> keysIn(String text) {
        try {
            return PropertiesLoaderUtils.loadProperties(new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8)))
                    .stringPropertyNames();
        } catch (IOException | IllegalArgumentException unreadable) {
            // Spring gets no default from it either.
            return Set.of();
        }
    }
}
