package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.spring.declarations.MetadataCache;
import java.util.Optional;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.config.PlaceholderConfigurerSupport;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.DefaultApplicationArguments;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.annotation.ConfigurationClassPostProcessor;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/** What {@code SpringApplication} does to every context, and a bare runner does not. */
final class ApplicationDefaults {

    private static final String METADATA_BEAN =
            "org.springframework.boot.autoconfigure.internalCachingMetadataReaderFactory";

    private ApplicationDefaults() {}

    static void applyTo(GenericApplicationContext context) {
        ConfigurableEnvironment environment = context.getEnvironment();
        DefaultListableBeanFactory beanFactory = context.getDefaultListableBeanFactory();
        // The runner has put its own properties in front since the relaxed view was attached.
        ConfigurationPropertySources.attach(environment);
        beanFactory.setConversionService(environment.getConversionService());
        beanFactory.registerSingleton("springApplicationArguments", new DefaultApplicationArguments());
        flag(environment, "allow-bean-definition-overriding").ifPresent(beanFactory::setAllowBeanDefinitionOverriding);
        flag(environment, "allow-circular-references").ifPresent(beanFactory::setAllowCircularReferences);
        if (flag(environment, "lazy-initialization").orElse(false)) {
            context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor());
        }
        shareMetadata(context);
        context.addBeanFactoryPostProcessor(factory -> refuseUnresolvedPlaceholders(factory, environment));
    }

    private static Optional<Boolean> flag(Environment environment, String name) {
        return Optional.ofNullable(environment.getProperty("spring.main." + name, Boolean.class));
    }

    private static void shareMetadata(GenericApplicationContext context) {
        MetadataCache metadata = MetadataCache.of(requireNonNull(context.getClassLoader()));
        context.getBeanFactory().registerSingleton(METADATA_BEAN, metadata);
        BeanDefinition parser =
                context.getBeanDefinition(AnnotationConfigUtils.CONFIGURATION_ANNOTATION_PROCESSOR_BEAN_NAME);
        ((AbstractBeanDefinition) parser).setInstanceSupplier(() -> {
            ConfigurationClassPostProcessor processor = new ConfigurationClassPostProcessor();
            processor.setMetadataReaderFactory(metadata);
            return processor;
        });
    }

    /** Every application has a placeholder configurer, with which {@code @Value("${missing}")} fails. */
    private static void refuseUnresolvedPlaceholders(
            ConfigurableListableBeanFactory beanFactory, Environment environment) {
        if (beanFactory.getBeanNamesForType(PlaceholderConfigurerSupport.class, true, false).length == 0) {
            beanFactory.addEmbeddedValueResolver(environment::resolveRequiredPlaceholders);
        }
    }
}
