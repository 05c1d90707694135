package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.classpath.FreshClassLoader;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * What Boot's import works out from the class path alone. An application does that once; a suite would do it for each
 * test, and parsing the metadata file twice a run is a sixth of a small context's time.
 */
final class ImportMemory {

    static final String METADATA_FILE = "META-INF/spring-autoconfigure-metadata.properties";

    private static final Map<ClassLoader, ImportMemory> BY_LOADER = new ConcurrentReferenceHashMap<>();

    private final Map<List<String>, List<String>> orders = new ConcurrentHashMap<>();
    private final ClassLoader withoutMetadata;
    private volatile @Nullable AutoConfigurationMetadata metadata;

    private ImportMemory(ClassLoader loader) {
        Map<String, List<URL>> resources = new ConcurrentHashMap<>(Map.of(METADATA_FILE, List.of()));
        this.withoutMetadata = new ClassLoader(loader) {
            @Override
            public Enumeration<URL> getResources(String name) {
                return Collections.enumeration(resources.computeIfAbsent(
                        name, key -> loader.resources(key).toList()));
            }
        };
    }

    /** A loader with a test's own resources lives for that test only, so nothing is kept for it. */
    static ImportMemory of(ClassLoader contexts) {
        ClassLoader loader = FreshClassLoader.unwrap(contexts);
        return loader instanceof ResourceOverlay
                ? new ImportMemory(loader)
                : BY_LOADER.computeIfAbsent(loader, ImportMemory::new);
    }

    /** Once the metadata is known, a loader in which Boot finds none to parse. */
    Optional<ClassLoader> loaderWithoutMetadata() {
        return metadata == null ? Optional.empty() : Optional.of(withoutMetadata);
    }

    /** The first metadata that Boot parsed. */
    AutoConfigurationMetadata metadata(AutoConfigurationMetadata parsed) {
        AutoConfigurationMetadata known = metadata;
        if (known == null) {
            metadata = parsed;
        }
        return requireNonNullElse(known, parsed);
    }

    List<String> order(List<String> configurations, Supplier<List<String>> bootsOrder) {
        return orders.computeIfAbsent(List.copyOf(configurations), key -> bootsOrder.get());
    }
}
