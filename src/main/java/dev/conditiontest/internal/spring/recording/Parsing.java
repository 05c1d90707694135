package dev.conditiontest.internal.spring.recording;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;

/** What a context's configuration classes defined, noted before a post-processor can wrap or remove any of it. */
public final class Parsing {

    public static final String IMPORT_REGISTRY = ConfigurationClassPostProcessor.class.getName() + ".importRegistry";

    private final ConfigurableListableBeanFactory beanFactory;
    private final CallLog log;
    private final Map<String, BeanDefinition> definitions = new LinkedHashMap<>();
    private @Nullable Object importRegistry;

    Parsing(ConfigurableListableBeanFactory beanFactory, CallLog log) {
        this.beanFactory = beanFactory;
        this.log = log;
    }

    /** Does nothing before the configuration classes are processed, or a second time. */
    void noteIfDone() {
        if (importRegistry == null && beanFactory.containsSingleton(IMPORT_REGISTRY)) {
            importRegistry = beanFactory.getSingleton(IMPORT_REGISTRY);
            log.endPass();
            log.bootReport();
            for (String name : beanFactory.getBeanDefinitionNames()) {
                definitions.put(name, beanFactory.getBeanDefinition(name));
            }
        }
    }

    /** Empty if the context failed before all of its configuration classes were processed. */
    public Map<String, BeanDefinition> definitions() {
        return definitions;
    }

    public @Nullable Object importRegistry() {
        return importRegistry;
    }
}
