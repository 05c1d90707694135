package dev.conditiontest.internal.spring.declarations;

import dev.conditiontest.internal.model.Lookups;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.WebApplicationType;
import org.springframework.core.SmartClassLoader;

/** Answers from the class files of a loader. */
public final class ClassPathLookups implements Lookups {

    private final ClassLoader loader;
    private final List<String> roots;
    private final Optional<WebApplicationType> partOf;
    private @Nullable DeclaredOrder order;

    /** The roots are the auto-configurations that Boot sorted. */
    public ClassPathLookups(ClassLoader loader, List<String> roots, @Nullable WebApplicationType partOf) {
        this.partOf = Optional.ofNullable(partOf);
        this.loader = loader;
        this.roots = roots;
        if (loader instanceof SmartClassLoader) {
            // The test's own resources are deleted with its context.
            order = new DeclaredOrder(roots, loader);
        }
    }

    @Override
    public boolean canBring(SubjectNode subject, String type) {
        return new BeanSources(type, loader).canBeBroughtBy(subject);
    }

    @Override
    public boolean canDefineName(SubjectNode subject, String beanName) {
        return new BeanNames(loader).canBeDefinedBy(subject, beanName);
    }

    @Override
    public List<String> beanNamesOf(SubjectNode subject) {
        return new BeanNames(loader).of(subject);
    }

    @Override
    public boolean isConfiguration(String className) {
        MetadataCache metadata = MetadataCache.of(loader);
        return metadata.declarations().isConfiguration(className)
                || metadata.declarations()
                        .of(className)
                        .filter(type ->
                                !type.methods().isEmpty() || !type.classes().isEmpty())
                        .isPresent();
    }

    @Override
    public Optional<String> jarOf(String className) {
        String location = String.valueOf(loader.getResource(Names.classFile(className)));
        int end = location.lastIndexOf("!/");
        return end < 0 ? Optional.empty() : Optional.of(location.substring(0, end));
    }

    @Override
    public synchronized boolean isDeclaredBefore(String first, String second) {
        if (order == null) {
            order = new DeclaredOrder(roots, loader);
        }
        return order.isBefore(first, second);
    }

    @Override
    public boolean isOnClassPath(String className) {
        return loader.getResource(Names.classFile(className)) != null;
    }

    @Override
    public boolean isSubtype(String className, String supertype) {
        return new Types(loader).isSubtype(className, supertype);
    }

    @Override
    public boolean isAccessible(String className, String fromClass) {
        return new Types(loader).isAccessible(className, fromClass);
    }

    @Override
    public Optional<String> unlistedSourceOfBean(String typeOrName) {
        return partOf.flatMap(type -> new UnlistedSources(loader, roots, type).ofBean(typeOrName));
    }

    @Override
    public Optional<String> unlistedSourceOfSetting(String key) {
        return partOf.flatMap(type -> new UnlistedSources(loader, roots, type).ofSetting(key));
    }
}
