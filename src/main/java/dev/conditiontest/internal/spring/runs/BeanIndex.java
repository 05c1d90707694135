package dev.conditiontest.internal.spring.runs;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.spring.recording.ContextInputs;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationPackages;
import org.springframework.core.type.MethodMetadata;
import org.springframework.util.ClassUtils;

/** The beans of a context and its ancestors, with who made each. */
final class BeanIndex {

    private static final String UNKNOWN_SOURCE = "a registrar or post-processor";

    private static final ClassValue<Set<String>> SUPERTYPES = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            Set<String> names = new HashSet<>(Set.of(type.getName()));
            Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                    .forEach(parent -> names.addAll(get(parent)));
            return Set.copyOf(names);
        }
    };

    private final Map<String, BeanFacts> beans = new LinkedHashMap<>();
    private final Map<String, List<String>> byType = new HashMap<>();
    private final Set<String> classes = new LinkedHashSet<>();
    private final Set<String> methods = new HashSet<>();
    private final Map<String, String> enablers = new HashMap<>();
    private final Map<String, Origin> origins = new HashMap<>();
    private final Declarations declarations;
    private final List<String> implied;

    private record Origin(String owner, String method, String source, BeanFacts.Definer definer) {}

    /** The parsed definitions are those that the configuration classes made, before any post-processor changed them. */
    BeanIndex(
            @Nullable ConfigurableListableBeanFactory beanFactory,
            Map<String, BeanDefinition> parsed,
            Declarations declarations,
            List<String> implied) {
        this.declarations = declarations;
        this.implied = implied;
        String latestClass = "";
        for (Map.Entry<String, BeanDefinition> entry : parsed.entrySet()) {
            Optional<Origin> origin = originOf(entry.getValue(), true);
            String importer = latestClass;
            origin.or(() -> registrarsOf(importer, entry.getKey()))
                    .ifPresent(found -> origins.put(entry.getKey(), found));
            latestClass = origin.map(Origin::owner).orElse(latestClass);
            if (beanFactory == null) {
                origin.ifPresent(found -> noteMethod(entry.getValue(), found));
            }
        }
        if (beanFactory != null) {
            add(beanFactory, true);
        }
    }

    List<BeanFacts> all() {
        return List.copyOf(beans.values());
    }

    BeanFacts get(String name) {
        String plain = BeanFactoryUtils.transformedBeanName(name);
        return requireNonNullElse(beans.get(plain), BeanFacts.named(plain));
    }

    /** The beans of that raw type. Nothing if a factory bean is among them, for asking that one may start it. */
    Optional<List<String>> candidatesFor(Class<?> type) {
        if (byType.isEmpty()) {
            beans.values()
                    .forEach(bean -> bean.types()
                            .forEach(name -> byType.computeIfAbsent(name, key -> new ArrayList<>())
                                    .add(bean.name())));
        }
        List<String> names = byType.getOrDefault(type.getName(), List.of());
        boolean isNamedAmongSupertypes =
                type != Object.class && !type.isArray() && !ClassUtils.isPrimitiveOrWrapper(type);
        return isNamedAmongSupertypes
                        && Collections.disjoint(byType.getOrDefault(FactoryBean.class.getName(), List.of()), names)
                ? Optional.of(names)
                : Optional.empty();
    }

    /** The classes that took effect in this context, in that order. */
    Set<String> classes() {
        return classes;
    }

    boolean defines(String owner, DeclaredClass.BeanMethod method) {
        return methods.contains(owner + " " + method.source());
    }

    private void add(ConfigurableListableBeanFactory factory, boolean local) {
        for (String name : factory.getBeanDefinitionNames()) {
            BeanDefinition definition = factory.getBeanDefinition(name);
            Origin origin = originOf(definition, local)
                    .orElseGet(() -> (local ? origins : Map.<String, Origin>of())
                            .getOrDefault(name, new Origin("", "", UNKNOWN_SOURCE, BeanFacts.Definer.UNKNOWN)));
            if (local) {
                noteMethod(definition, origin);
            }
            if (!ScopedProxyUtils.isScopedTarget(name) && !definition.isAbstract()) {
                beans.putIfAbsent(
                        name,
                        new BeanFacts(
                                name,
                                Set.of(factory.getAliases(name)),
                                types(factory, name),
                                origin.owner(),
                                origin.method(),
                                local ? origin.source() : origin.source() + ", in the parent context",
                                origin.definer(),
                                !local,
                                StableTypes.of(factory, name, definition, origin.owner()),
                                BeanTraits.of(factory, name, definition),
                                implied.contains(origin.owner())
                                        || (origin.method().isEmpty()
                                                && Plumbing.isDefinition(name, definition, declarations))));
            }
        }
        for (String name : factory.getSingletonNames()) {
            if (!factory.containsBeanDefinition(name)) {
                beans.putIfAbsent(
                        name,
                        new BeanFacts(
                                name,
                                Set.of(factory.getAliases(name)),
                                types(factory, name),
                                "",
                                "",
                                BeanFacts.SINGLETON,
                                BeanFacts.Definer.SINGLETON,
                                false,
                                StableTypes.ofSingleton(factory, name),
                                Set.of(),
                                Plumbing.isSingleton(name)));
            }
        }
        if (factory.getParentBeanFactory() instanceof ConfigurableListableBeanFactory parent) {
            add(parent, false);
        }
    }

    private void noteMethod(BeanDefinition definition, Origin origin) {
        if (original(definition) instanceof AnnotatedBeanDefinition annotated
                && annotated.getFactoryMethodMetadata() != null) {
            methods.add(origin.owner() + " " + Call.sourceOf(annotated.getFactoryMethodMetadata()));
        }
    }

    private Optional<Origin> originOf(BeanDefinition definition, boolean local) {
        BeanDefinition original = original(definition);
        MethodMetadata factoryMethod =
                original instanceof AnnotatedBeanDefinition annotated ? annotated.getFactoryMethodMetadata() : null;
        String className = original instanceof AnnotatedBeanDefinition annotated
                ? annotated.getMetadata().getClassName()
                : "";
        if (local && factoryMethod == null && !className.isEmpty()) {
            addClass(className);
        }
        if (original.getAttribute(ContextInputs.DEFINED_BY) instanceof String definedBy) {
            return Optional.of(new Origin("", "", definedBy, BeanFacts.Definer.TEST));
        }
        String owner = factoryMethod == null && local
                ? enablers.getOrDefault(className.isEmpty() ? original.getBeanClassName() : className, className)
                : className;
        String method = factoryMethod == null ? "" : factoryMethod.getMethodName();
        return owner.isEmpty()
                ? Optional.empty()
                : Optional.of(new Origin(
                        owner,
                        method,
                        Names.withoutPackage(owner) + (method.isEmpty() ? "" : "#" + method),
                        BeanFacts.Definer.CONFIGURATION));
    }

    /** Spring calls the registrars that a class imports straight after it has defined the class and its methods. */
    private Optional<Origin> registrarsOf(String latestClass, String beanName) {
        return Optional.of(latestClass)
                .filter(name -> !name.isEmpty()
                        && !OwnClasses.contains(name)
                        && !beanName.equals(AutoConfigurationPackages.class.getName()))
                .flatMap(declarations::of)
                .filter(type -> !declarations.strategiesOf(type).isEmpty())
                .map(type -> new Origin(
                        latestClass,
                        "",
                        "a registrar of " + Names.withoutPackage(latestClass),
                        BeanFacts.Definer.REGISTRAR));
    }

    /** A scoped proxy has the bean's name, and its target has the metadata. */
    private static BeanDefinition original(BeanDefinition definition) {
        return requireNonNullElse(definition.getOriginatingBeanDefinition(), definition);
    }

    /** A class is defined before the configuration properties that it enables, and counts as their owner. */
    private void addClass(String className) {
        if (classes.add(className)) {
            declarations
                    .of(className)
                    .ifPresent(type ->
                            type.propertiesTypes().forEach(enabled -> enablers.putIfAbsent(enabled, className)));
        }
    }

    /** A factory bean is found under its own types and under its product's. */
    private static Set<String> types(ConfigurableListableBeanFactory factory, String name) {
        try {
            Class<?> type = factory.getType(name, false);
            Set<String> types = type == null ? Set.of() : SUPERTYPES.get(ClassUtils.resolvePrimitiveIfNecessary(type));
            Class<?> factoryType =
                    factory.isFactoryBean(name) ? factory.getType(BeanFactory.FACTORY_BEAN_PREFIX + name, false) : null;
            return factoryType == null
                    ? types
                    : Stream.concat(types.stream(), SUPERTYPES.get(factoryType).stream())
                            .collect(Collectors.toUnmodifiableSet());
        } catch (RuntimeException | LinkageError unloadable) {
            return Set.of();
        }
    }
}
