package dev.conditiontest.internal.context;

import dev.conditiontest.internal.recording.Plan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.AutoConfigurationImportSelector;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.context.annotation.ImportCandidates;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.annotation.AnnotationAttributes;
import org.springframework.core.type.AnnotationMetadata;

/** Takes the place of an application's {@code @EnableAutoConfiguration}, with the scenario's list for Boot's files. */
@Import({AutoConfigurationImports.Selector.class, AutoConfigurationImports.BasePackage.class})
final class AutoConfigurationImports {

    static void register(GenericApplicationContext context) {
        RootBeanDefinition definition = new RootBeanDefinition(AutoConfigurationImports.class);
        definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
        context.registerBeanDefinition(AutoConfigurationImports.class.getName(), definition);
    }

    /**
     * Takes back what a test added with {@code AutoConfigurations.of}, which names beans by their class. Left as they
     * are, they would come before the scenario's auto-configurations whatever order they declare.
     */
    static List<String> takeRegistered(GenericApplicationContext context) {
        List<String> names = Arrays.stream(context.getBeanDefinitionNames())
                .filter(name -> context.getBeanDefinition(name) instanceof AnnotatedBeanDefinition definition
                        && name.equals(definition.getBeanClassName())
                        && definition.getAttribute(Plan.DEFINED_BY) == null)
                .toList();
        names.forEach(context::removeBeanDefinition);
        return names;
    }

    static final class Selector extends AutoConfigurationImportSelector {

        @Override
        protected List<String> getCandidateConfigurations(
                AnnotationMetadata metadata, @Nullable AnnotationAttributes attributes) {
            return ((LaunchedContext) getResourceLoader()).launch().autoConfigurations();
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
            invalid.removeAll(ImportCandidates.load(AutoConfiguration.class, getBeanClassLoader())
                    .getCandidates());
            if (!invalid.isEmpty()) {
                super.handleInvalidExcludes(invalid);
            }
        }
    }

    /** Every application has a base package, which some auto-configurations scan. This one is empty. */
    static final class BasePackage implements ImportBeanDefinitionRegistrar {

        @Override
        public void registerBeanDefinitions(AnnotationMetadata metadata, BeanDefinitionRegistry registry) {
            if (!registry.containsBeanDefinition(AutoConfigurationPackages.class.getName())) {
                AutoConfigurationPackages.register(registry, "dev.conditiontest.application");
            }
        }
    }
}
