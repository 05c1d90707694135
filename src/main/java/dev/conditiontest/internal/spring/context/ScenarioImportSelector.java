package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.BeanClassLoaderAware;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.AutoConfigurationImportSelector;
import org.springframework.boot.autoconfigure.AutoConfigurationMetadata;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.EnvironmentAware;
import org.springframework.context.ResourceLoaderAware;
import org.springframework.context.annotation.DeferredImportSelector;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.core.type.AnnotationMetadata;

/** Boot's own selector, with the scenario's candidates and an {@link ImportCache}. */
final class ScenarioImportSelector extends AutoConfigurationImportSelector {

    private static final String EXCLUDE = "spring.autoconfigure.exclude";
    private static final String CLASS_FILTER = "org.springframework.boot.autoconfigure.condition.OnClassCondition";
    private static final int FEW = 20;

    private @Nullable AutoConfigurationEntry entry;

    /** Held for the whole import: a new cache half-way would take the metadata that was left out for all there is. */
    private @Nullable ImportCache cache;

    @Override
    protected List<String> getCandidateConfigurations(
            AnnotationMetadata metadata, @Nullable AnnotationAttributes attributes) {
        return AutoConfigurationImports.contentOf(getBeanFactory()).autoConfigurations();
    }

    @Override
    protected AnnotationAttributes getAttributes(AnnotationMetadata metadata) {
        return new AnnotationAttributes(Map.of("exclude", new String[0], "excludeName", new String[0]));
    }

    /** Boot honours the switch only for its own selector class. */
    @Override
    protected boolean isEnabled(AnnotationMetadata metadata) {
        return getEnvironment().getProperty(EnableAutoConfiguration.ENABLED_OVERRIDE_PROPERTY, Boolean.class, true);
    }

    /** An application may exclude any auto-configuration on its class path, not only those of this scenario. */
    @Override
    protected void handleInvalidExcludes(List<String> excludes) {
        List<String> invalid = new ArrayList<>(excludes);
        invalid.removeAll(
                ImportCandidates.load(AutoConfiguration.class, loader()).getCandidates());
        if (!invalid.isEmpty()) {
            super.handleInvalidExcludes(invalid);
        }
    }

    /** Boot sets up a binder and reads a file even if nothing is excluded. A list has its key or its first index. */
    @Override
    protected Set<String> getExclusions(AnnotationMetadata metadata, @Nullable AnnotationAttributes attributes) {
        boolean set =
                getEnvironment().containsProperty(EXCLUDE) || getEnvironment().containsProperty(EXCLUDE + "[0]");
        return set ? super.getExclusions(metadata, getAttributes(metadata)) : Set.of();
    }

    @Override
    public void setBeanClassLoader(ClassLoader loader) {
        cache = ImportCache.of(loader);
        super.setBeanClassLoader(cache.loaderWithoutMetadata().orElse(loader));
    }

    @Override
    protected List<AutoConfigurationImportFilter> getAutoConfigurationImportFilters() {

        List<AutoConfigurationImportFilter> filters = new ArrayList<>();
        for (AutoConfigurationImportFilter filter :
                SpringFactoriesLoader.loadFactories(AutoConfigurationImportFilter.class, loader())) {
            inform(filter);
            if (filter instanceof BeanClassLoaderAware aware
                    && filter.getClass().getPackage().equals(SpringBootCondition.class.getPackage())) {
                aware.setBeanClassLoader(requireNonNull(cache).loaderForFilters());
            }
            filters.add((candidates, parsed) ->
                    match(filter, candidates, requireNonNull(cache).metadata(parsed)));
        }
        return filters;
    }

    /** Boot's class filter starts a thread for two candidates or more, which costs more than it saves on a few. */
    private static boolean[] match(
            AutoConfigurationImportFilter filter, String[] candidates, AutoConfigurationMetadata metadata) {
        if (candidates.length > FEW || !filter.getClass().getName().equals(CLASS_FILTER)) {
            return filter.match(candidates, metadata);
        }
        boolean[] matches = new boolean[candidates.length];
        for (int i = 0; i < candidates.length; i++) {
            matches[i] = filter.match(new String[] {candidates[i]}, metadata)[0];
        }
        return matches;
    }

    /** The filters and listeners must run once, although both groups may ask. */
    @Override
    protected AutoConfigurationEntry getAutoConfigurationEntry(AnnotationMetadata metadata) {
        if (entry == null) {
            entry = super.getAutoConfigurationEntry(metadata);
        }
        return entry;
    }

    /** If a user's class may enable auto-configurations too, they must all be sorted together, in Boot's group. */
    @Override
    public Class<? extends Group> getImportGroup() {
        Declarations declarations = MetadataCache.of(loader()).declarations();
        for (String name : getBeanFactory().getBeanDefinitionNames()) {
            String className = getBeanFactory().getBeanDefinition(name).getBeanClassName();
            if (className != null
                    && !className.equals(AutoConfigurationImports.class.getName())
                    && declarations.bringsOtherClasses(className)) {
                return super.getImportGroup();
            }
        }
        return RememberingGroup.class;
    }

    private List<String> sorted(AnnotationMetadata metadata) {
        return requireNonNull(cache).order(getAutoConfigurationEntry(metadata).getConfigurations(), () -> {
            Group boots = BeanUtils.instantiateClass(requireNonNull(super.getImportGroup()));
            inform(boots);
            boots.process(metadata, this);
            return StreamSupport.stream(boots.selectImports().spliterator(), false)
                    .map(Group.Entry::getImportClassName)
                    .toList();
        });
    }

    private void inform(Object helper) {
        if (helper instanceof BeanClassLoaderAware aware) {
            aware.setBeanClassLoader(loader());
        }
        if (helper instanceof BeanFactoryAware aware) {
            aware.setBeanFactory(getBeanFactory());
        }
        if (helper instanceof EnvironmentAware aware) {
            aware.setEnvironment(getEnvironment());
        }
        if (helper instanceof ResourceLoaderAware aware) {
            aware.setResourceLoader(getResourceLoader());
        }
    }

    private ClassLoader loader() {
        return requireNonNull(getBeanFactory().getBeanClassLoader());
    }

    /** Has Boot's group sort each set of classes once. */
    static final class RememberingGroup implements Group {

        private final List<Entry> entries = new ArrayList<>();

        @Override
        public void process(AnnotationMetadata metadata, DeferredImportSelector selector) {
            ((ScenarioImportSelector) selector)
                    .sorted(metadata)
                    .forEach(name -> entries.add(new Entry(metadata, name)));
        }

        @Override
        public Iterable<Entry> selectImports() {
            return entries;
        }
    }
}
