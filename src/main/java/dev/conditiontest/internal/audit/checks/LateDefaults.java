package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Sighting;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;

/** A default for a key arrives only after a condition has found that key unset. */
public final class LateDefaults {

    private LateDefaults() {}

    public static void check(Trials trials) {
        Map<String, String> sources = new HashMap<>();
        trials.reached()
                .forEach(where -> where.wiring()
                        .lateSettings()
                        .forEach(key -> sources.put(Names.uniformKey(key), "a property source that is added later")));
        MetadataCache metadata = MetadataCache.of(trials.loader());
        for (String configuration : trials.code().configurations()) {
            metadata.declarations()
                    .propertySourcesOf(configuration)
                    .forEach(location -> keysIn(trials, location)
                            .forEach(key -> sources.put(
                                    Names.uniformKey(key),
                                    "the @PropertySource on " + Names.withoutPackage(configuration))));
        }
        for (Sighting sighting : trials.sightings((subject, condition) ->
                condition.properties().stream().anyMatch(read -> read.value().isEmpty()))) {
            sighting.condition().properties().stream()
                    .filter(read -> read.value().isEmpty() && sources.containsKey(Names.uniformKey(read.key())))
                    .forEach(read -> trials.advise(
                            Finding.Kind.TOGGLE,
                            sighting.subject().id(),
                            sighting.label() + " finds " + read.key() + " unset, since "
                                    + sources.get(Names.uniformKey(read.key()))
                                    + " comes too late for it. Add the defaults in an EnvironmentPostProcessor.",
                            "late " + read.key()));
        }
    }

    private static Stream<String> keysIn(Trials trials, String location) {
        return trials.code().files(location.replaceFirst("^classpath\\*?:", "").replaceFirst("^/", "")).stream()
                .flatMap(text -> {
                    try {
                        return PropertiesLoaderUtils.loadProperties(
                                new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8)))
                                .stringPropertyNames()
                                .stream();
                    } catch (IOException | IllegalArgumentException unreadable) {
                        return Stream.empty();
                    }
                });
    }
}
