package dev.conditiontest.internal.spring.runs;

import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.spring.declarations.Declarations;
import java.util.Set;
import org.springframework.aop.config.AopConfigUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.stereotype.Component;

/** Tells the beans that every container has for its own use, and that differ from one version of it to the next. */
final class Plumbing {
    private static final Set<String> SINGLETONS = Set.of(
            "applicationEventMulticaster",
            "applicationStartup",
            "autoConfigurationReport",
            "contextAttributes",
            "contextParameters",
            "environment",
            "lifecycleProcessor",
            "messageSource",
            "servletConfig",
            "servletContext",
            "springApplicationArguments",
            "springBootBanner",
            "springBootLoggerGroups",
            "springBootLoggingLifecycle",
            "springBootLoggingSystem",
            "systemEnvironment",
            "systemProperties",
            "webServerGracefulShutdown",
            "webServerStartStop");

    private Plumbing() {}

    static boolean isSingleton(String name) {
        return SINGLETONS.contains(name) || isSprings(name) || OwnClasses.contains(name);
    }

    /** For a bean that no method defines. A configuration class counts too: its outcome says all about it. */
    static boolean isDefinition(String name, BeanDefinition definition, Declarations declarations) {
        if (name.equals(AopConfigUtils.AUTO_PROXY_CREATOR_BEAN_NAME)) {
            // Without it no aspect applies.
            return false;
        }
        return OwnClasses.contains(name)
                || (isSprings(name)
                        && (definition.getRole() == BeanDefinition.ROLE_INFRASTRUCTURE || name.contains(".internal")))
                || (definition instanceof AnnotatedBeanDefinition annotated
                        && isConfiguration(annotated.getMetadata(), declarations));
    }

    private static boolean isConfiguration(AnnotationMetadata type, Declarations declarations) {
        return type.isAnnotated(Configuration.class.getName())
                || (!type.isAnnotated(Component.class.getName())
                        && declarations
                                .of(type.getClassName())
                                .filter(declared -> !declared.methods().isEmpty())
                                .isPresent());
    }

    private static boolean isSprings(String name) {
        return name.startsWith("org.springframework.");
    }
}
