package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.classpath.FreshClassLoader;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.springframework.core.SmartClassLoader;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.core.io.Resource;
import org.springframework.core.io.ResourceLoader;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.CachingMetadataReaderFactory;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.util.ConcurrentReferenceHashMap;

/** Reads each class file once for all the runs that use a class loader. */
public final class MetadataCache implements MetadataReaderFactory {

    public static final String BEAN_NAME =
            "org.springframework.boot.autoconfigure.internalCachingMetadataReaderFactory";

    /** Before the name of a class, it gives a second name for that class, which sorts before every real one. */
    public static final String SORTING_FIRST = "!";

    private static final Map<ClassLoader, MetadataCache> BY_LOADER = new ConcurrentReferenceHashMap<>();

    private final MetadataReaderFactory files;
    private final Map<String, MetadataReader> readers = new ConcurrentHashMap<>();
    private final ResourceLoader resources;
    private final Declarations declarations;

    /** Has the classes that a fresh loader does not define again. Metadata holds the classes of its annotations. */
    private final Function<String, Optional<MetadataCache>> delegate;

    private MetadataCache(ClassLoader loader) {
        this.resources = new DefaultResourceLoader(loader);
        this.files = new CachingMetadataReaderFactory(loader);
        if (loader instanceof FreshClassLoader fresh) {
            MetadataCache base = of(fresh.base());
            this.declarations = base.declarations;
            this.delegate = name -> fresh.redefines(name) ? Optional.empty() : Optional.of(base);
        } else {
            this.declarations = new Declarations(this, loader);
            this.delegate = name -> Optional.empty();
        }
    }

    public static MetadataCache of(ClassLoader loader) {
        if (loader instanceof FreshClassLoader) {
            // It serves one context, and a cache would keep its classes from being unloaded.
            return new MetadataCache(loader);
        }
        ClassLoader defining = loader instanceof SmartClassLoader smart ? smart.getOriginalClassLoader() : loader;
        return BY_LOADER.computeIfAbsent(defining, MetadataCache::new);
    }

    @Override
    public MetadataReader getMetadataReader(String className) throws IOException {
        MetadataReader reader = readers.get(className);
        if (reader == null) {
            String name = className.startsWith(SORTING_FIRST) ? className.substring(1) : className;
            reader = delegate.apply(name)
                    .<MetadataReaderFactory>map(Function.identity())
                    .orElse(files)
                    .getMetadataReader(name);
            readers.put(className, reader);
        }
        return reader;
    }

    @Override
    public MetadataReader getMetadataReader(Resource resource) throws IOException {
        return files.getMetadataReader(resource);
    }

    /** Part of the interface from Spring Framework 7. */
    public ResourceLoader getResourceLoader() {
        return resources;
    }

    public Declarations declarations() {
        return declarations;
    }

    boolean exists(String className) {
        return readers.containsKey(className)
                || resources.getResource(Names.classFile(className)).exists();
    }

    /** Why a class that is on the class path cannot be read, as when an annotation names an absent enum. */
    public Optional<String> whyUnreadable(String className) {
        try {
            getMetadataReader(className);
            return Optional.empty();
        } catch (IOException | RuntimeException | LinkageError failure) {
            return Optional.of(Causes.describe(Causes.root(failure))).filter(why -> exists(className));
        }
    }

    /** Nothing for a class that is absent or {@linkplain #whyUnreadable unreadable}. */
    public Optional<AnnotationMetadata> find(String className) {
        try {
            return Optional.of(getMetadataReader(className).getAnnotationMetadata());
        } catch (IOException | RuntimeException | LinkageError unreadable) {
            return Optional.empty();
        }
    }

    Optional<AnnotationMetadata> find(Resource classFile) {
        try {
            return Optional.of(getMetadataReader(classFile).getAnnotationMetadata());
        } catch (IOException | RuntimeException | LinkageError unreadable) {
            return Optional.empty();
        }
    }
}
