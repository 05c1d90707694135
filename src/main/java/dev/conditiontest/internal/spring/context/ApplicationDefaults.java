package dev.conditiontest.internal.spring.context;

import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.DefaultApplicationArguments;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/** What {@code SpringApplication} does to every context, for a test that starts none. */
final class ApplicationDefaults {

    private ApplicationDefaults() {}

    static void applyTo(GenericApplicationContext context, RunnerAdditions additions) {
        ConfigurableEnvironment environment = context.getEnvironment();
        DefaultListableBeanFactory beanFactory = context.getDefaultListableBeanFactory();
        beanFactory.setConversionService(environment.getConversionService());
        beanFactory.registerSingleton("springApplicationArguments", new DefaultApplicationArguments());
        beanFactory.setAllowBeanDefinitionOverriding(
                isSet(environment, "allow-bean-definition-overriding") || additions.allowsOverriding());
        beanFactory.setAllowCircularReferences(
                isSet(environment, "allow-circular-references") || additions.allowsCircularReferences());
        if (isSet(environment, "lazy-initialization")) {
            context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor());
        }
    }

    private static boolean isSet(Environment environment, String name) {
        return environment.getProperty("spring.main." + name, Boolean.class, false);
    }
}
