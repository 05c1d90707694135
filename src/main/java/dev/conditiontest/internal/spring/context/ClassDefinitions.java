package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinitionHolder;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionReaderUtils;
import org.springframework.context.annotation.AnnotationBeanNameGenerator;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.annotation.AnnotationScopeMetadataResolver;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.ScopeMetadata;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Defines a class or a static method as a bean, with what its annotations say: conditions, scope, primacy and the like.
 */
final class ClassDefinitions {

    private static final String EVALUATOR = "org.springframework.context.annotation.ConditionEvaluator";

    private final GenericApplicationContext context;

    ClassDefinitions(GenericApplicationContext context) {
        this.context = context;
    }

    /** Under the name that a runner would give it, unless the class has been registered under that name already. */
    void register(Class<?> type) {
        AnnotatedGenericBeanDefinition definition = of(type);
        String name = AnnotationBeanNameGenerator.INSTANCE.generateBeanName(definition, context);
        if (!context.containsBeanDefinition(name)
                || !type.getName().equals(context.getBeanDefinition(name).getBeanClassName())) {
            register(name, definition, definition, definition.getMetadata());
        }
    }

    /** From bytecode where there is some: reflection drops a {@code @ConditionalOnClass} whose class is absent. */
    AnnotatedGenericBeanDefinition of(Class<?> type) {
        Optional<AnnotationMetadata> read = Jdk.ownsPackageOf(type.getName())
                ? Optional.empty()
                : MetadataCache.of(requireNonNull(context.getClassLoader())).find(type.getName());
        AnnotatedGenericBeanDefinition definition =
                new AnnotatedGenericBeanDefinition(read.orElseGet(() -> AnnotationMetadata.introspect(type)));
        definition.setBeanClass(type);
        AnnotationConfigUtils.processCommonDefinitionAnnotations(definition);
        return definition;
    }

    /** Spring reads such annotations from a class only, so it gets a class that has the method's. */
    static AnnotatedGenericBeanDefinition annotatedLike(MethodMetadata method, Class<?> declaringClass) {
        AnnotationMetadata type = AnnotationMetadata.introspect(declaringClass);
        AnnotatedGenericBeanDefinition definition =
                new AnnotatedGenericBeanDefinition((AnnotationMetadata) Proxy.newProxyInstance(
                        AnnotationMetadata.class.getClassLoader(),
                        new Class<?>[] {AnnotationMetadata.class},
                        (proxy, call, arguments) -> call.invoke(
                                call.getDeclaringClass() == AnnotatedTypeMetadata.class ? method : type, arguments)));
        AnnotationConfigUtils.processCommonDefinitionAnnotations(definition);
        return definition;
    }

    /** Registers the definition in the scope that the annotated one names, if the conditions on the element allow. */
    void register(
            String name,
            AbstractBeanDefinition definition,
            AnnotatedBeanDefinition annotated,
            AnnotatedTypeMetadata element) {
        if (!isRefused(element)) {
            ScopeMetadata scope = new AnnotationScopeMetadataResolver().resolveScopeMetadata(annotated);
            definition.setScope(scope.getScopeName());
            BeanDefinitionHolder holder = new BeanDefinitionHolder(definition, name);
            BeanDefinitionReaderUtils.registerBeanDefinition(
                    scope.getScopedProxyMode() == ScopedProxyMode.NO
                            ? holder
                            : ScopedProxyUtils.createScopedProxy(
                                    holder, context, scope.getScopedProxyMode() == ScopedProxyMode.TARGET_CLASS),
                    context);
        }
    }

    /** Spring's evaluator is not public. */
    private boolean isRefused(AnnotatedTypeMetadata element) {
        if (!element.isAnnotated(Conditional.class.getName())) {
            return false;
        }
        Class<?> type = ClassUtils.resolveClassName(EVALUATOR, Conditional.class.getClassLoader());
        Object evaluator = BeanUtils.instantiateClass(
                type.getDeclaredConstructors()[0], context, context.getEnvironment(), context);
        Method shouldSkip = ClassUtils.getMethod(type, "shouldSkip", AnnotatedTypeMetadata.class);
        ReflectionUtils.makeAccessible(shouldSkip);
        return Boolean.TRUE.equals(ReflectionUtils.invokeMethod(shouldSkip, evaluator, element));
    }
}
