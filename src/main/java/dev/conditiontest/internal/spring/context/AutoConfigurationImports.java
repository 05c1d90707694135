package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.GenericBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.type.AnnotationMetadata;

/** Takes the place of an application's {@code @EnableAutoConfiguration}, with the scenario's list for Boot's files. */
@Import({ScenarioImportSelector.class, AutoConfigurationImports.BasePackage.class})
final class AutoConfigurationImports {

    private static final String NAME = AutoConfigurationImports.class.getName();

    static ContextContent contentOf(ConfigurableListableBeanFactory beanFactory) {
        return (ContextContent)
                requireNonNull(beanFactory.getBeanDefinition(NAME).getAttribute(NAME));
    }

    static void register(GenericApplicationContext context, ContextContent content) {
        // By name, so that Spring reads it from the cached bytecode like the classes that it imports.
        GenericBeanDefinition definition = new GenericBeanDefinition();
        definition.setBeanClassName(NAME);
        definition.setAttribute(NAME, content);
        definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        definition.setLazyInit(true);
        context.registerBeanDefinition(NAME, definition);
    }

    /** Every application has a base package, which some auto-configurations scan. This one is empty. */
    static final class BasePackage implements ImportBeanDefinitionRegistrar {

        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            if (!registry.containsBeanDefinition(AutoConfigurationPackages.class.getName())) {
                AutoConfigurationPackages.register(registry, "dev.conditiontest.application");
                registry.getBeanDefinition(AutoConfigurationPackages.class.getName())
                        .setLazyInit(true);
            }
        }
    }
}
