package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.scenario.BeanSpec;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.declarations.BeanMethods;
import dev.conditiontest.internal.spring.recording.ContextInputs;
import dev.conditiontest.internal.stage.Mocks;
import dev.conditiontest.internal.twin.TwinLoaders;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.AnnotationConfigUtils;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Defines the beans of {@code @WithBean}. */
final class UserBeans {

    private final Map<BeanSpec, Class<?>> types = new LinkedHashMap<>();
    private final Map<BeanSpec, Method> methods = new HashMap<>();

    UserBeans(Scenario scenario, ClassLoader loader) {
        for (BeanSpec bean : scenario.beans()) {
            try {
                types.put(bean, ClassUtils.forName(bean.type(), loader));
                if (!bean.methodName().isEmpty()) {
                    methods.put(bean, method(bean, scenario, loader));
                }
                if (bean.making() == BeanSpec.Making.MOCK) {
                    mock(bean);
                }
            } catch (ClassNotFoundException | NoClassDefFoundError absent) {
                throw new Mistake(
                        bean.source(),
                        bean.type() + " cannot be a bean, since it or a class that it needs is excluded: "
                                + absent.getMessage(),
                        absent);
            }
        }
    }

    /** Starts a parent for the context if any bean belongs into one. */
    Optional<ConfigurableApplicationContext> createParent(GenericApplicationContext context) {
        if (types.keySet().stream().noneMatch(BeanSpec::inParent)) {
            return Optional.empty();
        }
        AnnotationConfigApplicationContext parent = new AnnotationConfigApplicationContext();
        parent.setClassLoader(context.getClassLoader());
        parent.setParent(context.getParent());
        parent.setEnvironment(context.getEnvironment());
        defineIn(parent, true);
        parent.refresh();
        context.setParent(parent);
        return Optional.of(parent);
    }

    void defineIn(GenericApplicationContext context, boolean isParent) {
        types.forEach((bean, type) -> {
            if (bean.inParent() == isParent) {
                AbstractBeanDefinition definition = definition(bean, type);
                definition.setPrimary(definition.isPrimary() || bean.primary());
                definition.setAttribute(ContextInputs.DEFINED_BY, bean.source());
                context.registerBeanDefinition(bean.name(), definition);
                if (bean.making() == BeanSpec.Making.MOCK) {
                    // As a ready singleton the mock is spared injection, binding and life cycle calls.
                    context.getBeanFactory().registerSingleton(bean.name(), mock(bean));
                }
            }
        });
    }

    /** A context that failed because one of these beans could not be made says nothing about the code under test. */
    Optional<Mistake> mistakeBehind(Run run) {
        StartupFailure details = run.failure().orElseThrow();
        String culprit = details.failingBean().orElse("");
        return types.keySet().stream()
                .filter(bean -> bean.name().equals(culprit)
                        && run.bean(culprit)
                                .map(found -> found.source().startsWith(bean.source()))
                                .orElse(true))
                .findFirst()
                .map(bean -> new Mistake(
                        bean.source(),
                        "the bean '" + bean.name() + "' of type " + bean.type() + " cannot be built: "
                                + details.rootCause()
                                + (bean.making() == BeanSpec.Making.CONSTRUCTOR
                                        ? "\nUse mock = true, or name a factory method."
                                        : ""),
                        details.shown()));
    }

    private AbstractBeanDefinition definition(BeanSpec bean, Class<?> type) {
        Method method = methods.get(bean);
        if (bean.making() == BeanSpec.Making.CONSTRUCTOR) {
            AnnotatedGenericBeanDefinition annotated = new AnnotatedGenericBeanDefinition(type);
            AnnotationConfigUtils.processCommonDefinitionAnnotations(annotated);
            return annotated;
        }
        RootBeanDefinition definition = new RootBeanDefinition();
        definition.setTargetType(
                method == null ? ResolvableType.forClass(type) : ResolvableType.forMethodReturnType(method));
        if (bean.making() == BeanSpec.Making.FACTORY && method != null) {
            definition.setBeanClass(method.getDeclaringClass());
            definition.setResolvedFactoryMethod(method);
            definition.setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR);
            definition.setDestroyMethodName(AbstractBeanDefinition.INFER_METHOD);
        }
        return definition;
    }

    private Object mock(BeanSpec bean) {
        try {
            return Mocks.create(requireNonNull(types.get(bean)));
        } catch (RuntimeException unmockable) {
            String why = requireNonNullElse(unmockable.getMessage(), "")
                    .lines()
                    .filter(line -> !line.isBlank())
                    .limit(3)
                    .collect(joining(" "));
            throw new Mistake(
                    bean.source(),
                    bean.type() + " cannot be mocked. Name a factory method that returns one. Mockito says: " + why,
                    unmockable);
        }
    }

    private static Method method(BeanSpec bean, Scenario scenario, ClassLoader loader) throws ClassNotFoundException {
        if (bean.making() == BeanSpec.Making.MOCK) {
            return BeanMethods.find(bean.methodClass(), bean.methodName(), loader);
        }
        if (loader instanceof IsolatedClassLoader isolated) {
            TwinLoaders.loadTestClass(scenario.testClass(), isolated);
        }
        return Arrays.stream(Class.forName(bean.methodClass(), false, loader).getDeclaredMethods())
                .filter(method ->
                        method.getName().equals(bean.methodName()) && Modifier.isStatic(method.getModifiers()))
                .findFirst()
                .orElseThrow();
    }
}
