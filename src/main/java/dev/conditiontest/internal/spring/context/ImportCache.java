package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.classpath.FreshClassLoader;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * What Boot's import works out from the class path alone. An application does that once; a suite would do it for each
 * test, and parsing the metadata file twice a run is a sixth of a small context's time.
 */
final class ImportCache {

    static final String METADATA_FILE = "META-INF/spring-autoconfigure-metadata.properties";

    private static final Map<ClassLoader, ImportCache> BY_LOADER = new ConcurrentReferenceHashMap<>();

    private final Map<List<String>, List<String>> orders = new ConcurrentHashMap<>();
    private final ClassLoader remembering;
    private volatile @Nullable AutoConfigurationMetadata metadata;

    private ImportCache(ClassLoader loader) {
        this.remembering = new Remembering(loader);
    }

    /** A loader with a test's own resources lives for that test only, so nothing is kept for it. */
    static ImportCache of(ClassLoader contexts) {
        ClassLoader loader = FreshClassLoader.unwrap(contexts);
        return loader instanceof ResourceOverlay
                ? new ImportCache(loader)
                : BY_LOADER.computeIfAbsent(loader, ImportCache::new);
    }

    /** Once the metadata is known, a loader in which Boot finds none to parse. */
    Optional<ClassLoader> loaderWithoutMetadata() {
        return metadata == null ? Optional.empty() : Optional.of(remembering);
    }

    /** For Boot's own filters, which ask only whether classes are there. */
    ClassLoader loaderForFilters() {
        return remembering;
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

    /** Looks through all the jars only once for a resource, or for a class that is in none. */
    private static final class Remembering extends ClassLoader {

        static {
            registerAsParallelCapable();
        }

        private final Map<String, List<URL>> resources = new ConcurrentHashMap<>(Map.of(METADATA_FILE, List.of()));
        private final Set<String> absent = ConcurrentHashMap.newKeySet();

        Remembering(ClassLoader loader) {
            super(loader);
        }

        @Override
        public Enumeration<URL> getResources(String name) {
            return Collections.enumeration(resources.computeIfAbsent(
                    name, key -> getParent().resources(key).toList()));
        }

        @Override
        protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
            if (absent.contains(name)) {
                throw new ClassNotFoundException(name);
            }
            try {
                return Class.forName(name, false, getParent());
            } catch (ClassNotFoundException missing) {
                absent.add(name);
                throw missing;
            }
        }
    }
}
