package dev.conditiontest.internal.spring.runs;

import static java.util.Objects.requireNonNullElse;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.spring.recording.ContextInputs;
import dev.conditiontest.internal.text.Names;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.annotation.AnnotatedBeanDefinition;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.type.MethodMetadata;

/** The bean definitions of a context and its ancestors, with who made each. */
final class BeanIndex {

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
    private final Set<String> classes = new LinkedHashSet<>();
    private final Set<String> methods = new HashSet<>();

    private final Map<String, String> enablers = new HashMap<>();
    private final Declarations declarations;

    BeanIndex(ConfigurableListableBeanFactory beanFactory, Declarations declarations) {
        this.declarations = declarations;
        add(beanFactory, true);
    }

    List<BeanFacts> all() {
        return List.copyOf(beans.values());
    }

    BeanFacts get(String name) {
        String plain = BeanFactoryUtils.transformedBeanName(name);
        return requireNonNullElse(
                beans.get(plain), new BeanFacts(plain, Set.of(), "", "", "a registered singleton", Map.of()));
    }

    /** The classes that this context has a definition for, in that order. */
    Set<String> classes() {
        return classes;
    }

    boolean defines(String owner, DeclaredClass.BeanMethod method) {
        return methods.contains(owner + " " + method.source());
    }

    private void add(ConfigurableListableBeanFactory factory, boolean local) {
        for (String name : factory.getBeanDefinitionNames()) {
            BeanDefinition definition = factory.getBeanDefinition(name);
            // A scoped proxy has the bean's name, and its target has the metadata.
            BeanDefinition original = requireNonNullElse(definition.getOriginatingBeanDefinition(), definition);
            String owner = "";
            String method = "";
            String source = "a registrar or post-processor";
            if (original.getAttribute(ContextInputs.DEFINED_BY) instanceof String definedBy) {
                source = definedBy;
                if (local && original instanceof AnnotatedBeanDefinition annotated) {
                    addClass(annotated.getMetadata().getClassName());
                }
            } else if (original instanceof AnnotatedBeanDefinition annotated) {
                MethodMetadata factoryMethod = annotated.getFactoryMethodMetadata();
                owner = annotated.getMetadata().getClassName();
                method = factoryMethod == null ? "" : factoryMethod.getMethodName();
                if (local && factoryMethod == null) {
                    addClass(owner);
                    owner = enablers.getOrDefault(owner, owner);
                } else if (local && factoryMethod != null) {
                    methods.add(owner + " " + Call.sourceOf(factoryMethod));
                }
                source = Names.withoutPackage(owner) + (method.isEmpty() ? "" : "#" + method);
            }
            if (!ScopedProxyUtils.isScopedTarget(name)) {
                beans.putIfAbsent(
                        name,
                        new BeanFacts(
                                name,
                                types(factory, name),
                                owner,
                                method,
                                local ? source : source + ", in the parent context",
                                InjectionPoints.of(factory, name)));
            }
        }
        if (factory.getParentBeanFactory() instanceof ConfigurableListableBeanFactory parent) {
            add(parent, false);
        }
    }

    /** A class is defined before the configuration properties that it enables, and counts as their owner. */
    private void addClass(String className) {
        classes.add(className);
        declarations
                .of(className)
                .ifPresent(type -> type.propertiesTypes().forEach(enabled -> enablers.putIfAbsent(enabled, className)));
    }

    private static Set<String> types(ConfigurableListableBeanFactory factory, String name) {
        try {
            Class<?> type = factory.getType(name, false);
            return type == null ? Set.of() : SUPERTYPES.get(type);
        } catch (RuntimeException | LinkageError unloadable) {
            return Set.of();
        }
    }
}
