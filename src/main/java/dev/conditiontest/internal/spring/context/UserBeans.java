package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.classpath.IsolatedClassLoader;
import dev.conditiontest.internal.launch.TrialSetUp;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.scenario.BeanSpec;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.TestMember;
import dev.conditiontest.internal.spring.declarations.BeanMethods;
import dev.conditiontest.internal.spring.recording.ContextInputs;
import dev.conditiontest.internal.spring.recording.Subclasses;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.twin.Mocks;
import dev.conditiontest.internal.twin.TestInstances;
import dev.conditiontest.internal.twin.TwinLoaders;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.annotation.AnnotatedGenericBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.AbstractBeanDefinition;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.support.GenericApplicationContext;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;

/** Defines the beans of {@code @WithBean}. */
final class UserBeans {

    private final Map<BeanSpec, Class<?>> types = new LinkedHashMap<>();
    private final Map<BeanSpec, Method> methods = new HashMap<>();
    private final Map<BeanSpec, Object> objects = new ConcurrentHashMap<>();
    private final TestMember.Reader members;
    private final ClassLoader loader;
    private final boolean mocksBySubclass;

    /** The loader is the base, unless a trial defines the code under test again. */
    UserBeans(Scenario scenario, ClassLoader base, ClassLoader loader, Optional<TrialSetUp> trial) {
        this.mocksBySubclass = trial.filter(TrialSetUp::usesShortcuts).isPresent();
        this.members = scenario.members();
        this.loader = loader;
        for (BeanSpec bean : scenario.beans()) {
            try {
                if (base instanceof IsolatedClassLoader isolated
                        && (bean.field().isPresent() || bean.making() == BeanSpec.Making.FACTORY)) {
                    // The test's other members may name excluded types.
                    TwinLoaders.loadTestClass(scenario.testClass(), isolated);
                }
                types.put(bean, ClassUtils.forName(bean.type(), loader));
                if (!bean.methodName().isEmpty()) {
                    methods.put(bean, method(bean, loader));
                }
                if (bean.making().isMock()) {
                    mock(bean);
                }
            } catch (ClassNotFoundException | NoClassDefFoundError absent) {
                throw new InvalidTestException(
                        bean.source(),
                        bean.type() + " cannot be a bean, since it or a class that it needs is excluded: "
                                + absent.getMessage(),
                        absent);
            }
        }
    }

    /** Of the mocks among the latest context's beans. */
    List<Activity.MockCall> mockCalls() {
        List<Activity.MockCall> calls = new ArrayList<>();
        types.keySet().stream()
                .filter(objects::containsKey)
                .forEach(bean -> calls.addAll(Mocks.defaultAnswers(bean.name(), requireNonNull(objects.get(bean)))));
        return calls;
    }

    /** Starts a parent for the context if any bean belongs into one. */
    Optional<ConfigurableApplicationContext> createParent(GenericApplicationContext context) {
        if (types.keySet().stream().noneMatch(BeanSpec::inParent)) {
            return Optional.empty();
        }
        ParentContext parent = new ParentContext(context);
        define(parent, BeanSpec::inParent);
        parent.refresh();
        context.setParent(parent);
        return Optional.of(parent);
    }

    /** Defines the beans that have conditions, or those that have none. One that the runner has defined stays. */
    void defineIn(GenericApplicationContext context, boolean conditional) {
        define(
                context,
                bean -> !bean.inParent()
                        && isConditional(bean, context) == conditional
                        && !context.containsBeanDefinition(bean.name()));
    }

    private void define(GenericApplicationContext context, Predicate<BeanSpec> which) {
        ReadyBeans ready = new ReadyBeans(context.getDefaultListableBeanFactory());
        for (BeanSpec bean : types.keySet().stream().filter(which).toList()) {
            ClassDefinitions definitions = new ClassDefinitions(context);
            Class<?> type = requireNonNull(types.get(bean));
            Method method = methods.get(bean);
            if (bean.making() == BeanSpec.Making.CONSTRUCTOR) {
                AnnotatedGenericBeanDefinition definition = definitions.of(type);
                definitions.register(
                        bean.name(), asApplications(definition, bean, context), definition, definition.getMetadata());
            } else if (bean.making() == BeanSpec.Making.FACTORY && method != null) {
                MethodMetadata metadata = metadataOf(method);
                AnnotatedBeanDefinition annotated =
                        ClassDefinitions.annotatedLike(metadata, method.getDeclaringClass());
                definitions.register(
                        bean.name(),
                        asApplications(factoryDefinition(method, annotated), bean, context),
                        annotated,
                        metadata);
            } else if (bean.making() == BeanSpec.Making.ANNOTATED) {
                context.registerBeanDefinition(
                        bean.name(), new AnnotatedGenericBeanDefinition(Subclasses.emptyClassWith(type)));
            } else if (bean.field().isPresent()) {
                Object value = remember(bean, held(bean.field().get(), type));
                RootBeanDefinition definition = ready.define(bean.name(), value, typeOfHeld(value, typeOf(bean, type)));
                context.registerBeanDefinition(bean.name(), asApplications(definition, bean, context));
            } else {
                ResolvableType mocked =
                        method == null ? typeOf(bean, type) : ResolvableType.forMethodReturnType(method);
                RootBeanDefinition definition = ready.define(bean.name(), remember(bean, mock(bean)), mocked);
                context.registerBeanDefinition(bean.name(), asApplications(definition, bean, context));
            }
        }
    }

    private Object remember(BeanSpec bean, Object object) {
        objects.put(bean, object);
        return object;
    }

    private Object held(TestMember field, Class<?> type) {
        Object value = members.read(field, loader);
        if (!ClassUtils.isAssignableValue(type, value)) {
            throw field.mistake("holds a " + value.getClass().getName() + ", which is not a " + type.getName() + ".");
        }
        return value;
    }

    /** Conditions see the object's own class, unless only the field's type has the type arguments. */
    private static ResolvableType typeOfHeld(Object value, ResolvableType declared) {
        ResolvableType actual = ResolvableType.forClass(ClassUtils.getUserClass(value));
        return declared.hasGenerics() && actual.hasUnresolvableGenerics() ? declared : actual;
    }

    /** A field's type arguments count, unless the annotation names another type. */
    private ResolvableType typeOf(BeanSpec bean, Class<?> type) {
        return bean.field()
                .map(member -> ResolvableType.forField(TestInstances.fieldIn(member, loader)))
                .filter(declared -> declared.toClass() == type && !type.isPrimitive())
                .orElse(ResolvableType.forClass(ClassUtils.resolvePrimitiveIfNecessary(type)));
    }

    private boolean isConditional(BeanSpec bean, GenericApplicationContext context) {
        return switch (bean.making()) {
            case CONSTRUCTOR ->
                new ClassDefinitions(context)
                        .of(requireNonNull(types.get(bean)))
                        .getMetadata()
                        .isAnnotated(Conditional.class.getName());
            case FACTORY -> AnnotatedElementUtils.isAnnotated(requireNonNull(methods.get(bean)), Conditional.class);
            default -> false;
        };
    }

    /**
     * Spring lets a definition that was there beforehand win over a bean method, unless it has a supporting role. An
     * application's own bean method does not win: where overriding is allowed, a starter's replaces it.
     */
    private static AbstractBeanDefinition asApplications(
            AbstractBeanDefinition definition, BeanSpec bean, GenericApplicationContext context) {
        definition.setPrimary(definition.isPrimary() || bean.primary());
        definition.setAttribute(ContextInputs.DEFINED_BY, bean.source());
        definition.setAttribute(
                "aotProcessingIgnoreRegistration",
                bean.making().isMock() || bean.field().isPresent());
        int role = definition.getRole();
        definition.setRole(BeanDefinition.ROLE_SUPPORT);
        context.addBeanFactoryPostProcessor(factory -> definition.setRole(role));
        return definition;
    }

    private static RootBeanDefinition factoryDefinition(Method method, BeanDefinition annotated) {
        RootBeanDefinition definition = new RootBeanDefinition();
        definition.overrideFrom(annotated);
        definition.setTargetType(ResolvableType.forMethodReturnType(method));
        definition.setBeanClass(method.getDeclaringClass());
        definition.setResolvedFactoryMethod(method);
        definition.setAutowireMode(AbstractBeanDefinition.AUTOWIRE_CONSTRUCTOR);
        definition.setDestroyMethodName(AbstractBeanDefinition.INFER_METHOD);
        return definition;
    }

    private static MethodMetadata metadataOf(Method method) {
        return AnnotationMetadata.introspect(method.getDeclaringClass()).getDeclaredMethods().stream()
                .filter(candidate ->
                        candidate.isStatic() && candidate.getMethodName().equals(method.getName()))
                .findFirst()
                .orElseThrow();
    }

    private Object mock(BeanSpec bean) {
        if (!Mocks.areAvailable()) {
            throw new InvalidTestException(bean.source(), bean.type() + " is to be mocked, and " + Mocks.NEEDED);
        }
        try {
            return Mocks.create(typeToMock(bean), bean.making(), mocksBySubclass);
        } catch (RuntimeException unmockable) {
            if (Causes.root(unmockable) instanceof ClassNotFoundException absent) {
                throw new InvalidTestException(
                        bean.source(),
                        bean.type() + " cannot be a bean, since it needs the absent class " + absent.getMessage() + ".",
                        absent);
            }
            String why = requireNonNullElse(unmockable.getMessage(), "")
                    .lines()
                    .filter(line -> !line.isBlank())
                    .limit(3)
                    .collect(joining(" "));
            throw new InvalidTestException(
                    bean.source(),
                    bean.type() + " cannot be mocked. Name a factory method that returns one. Mockito says: " + why,
                    unmockable);
        }
    }

    /** An application's implementation of a generic interface has type arguments, so the audit's mock gets some too. */
    private Class<?> typeToMock(BeanSpec bean) {
        Class<?> type = requireNonNull(types.get(bean));
        if (!bean.source().equals(Setting.AUDIT)) {
            return type;
        }
        Method method = methods.get(bean);
        return TypedInterfaces.of(
                method == null ? ResolvableType.forClass(type) : ResolvableType.forMethodReturnType(method));
    }

    private static Method method(BeanSpec bean, ClassLoader loader) throws ClassNotFoundException {
        if (bean.making().isMock()) {
            return BeanMethods.find(bean.methodClass(), bean.methodName(), loader);
        }

        return Arrays.stream(Class.forName(bean.methodClass(), false, loader).getDeclaredMethods())
                .filter(method ->
                        method.getName().equals(bean.methodName()) && Modifier.isStatic(method.getModifiers()))
                .findFirst()
                .orElseThrow();
    }
}
