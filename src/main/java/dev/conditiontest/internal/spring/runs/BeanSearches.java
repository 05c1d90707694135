package dev.conditiontest.internal.spring.runs;

import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.BeanSearch;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.spring.declarations.BeanMethods;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.spring.recording.CallLog;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** Looks, once all beans are defined, for what a bean condition looked for. The condition is not called again. */
final class BeanSearches {

    private static final String OF_TYPE = "of type ";

    /**
     * A condition that takes its method's type keeps the type arguments from Boot 3.5 on, which also brought this
     * annotation.
     */
    private static final boolean DEDUCES_GENERICS = ClassUtils.isPresent(
            "org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty",
            BeanSearches.class.getClassLoader());

    private final ConfigurableListableBeanFactory beanFactory;
    private final ClassLoader loader;
    private final BeanIndex beans;
    private final CallLog log;

    BeanSearches(ConfigurableListableBeanFactory beanFactory, ClassLoader loader, BeanIndex beans, CallLog log) {
        this.beanFactory = beanFactory;
        this.loader = loader;
        this.beans = beans;
        this.log = log;
    }

    /**
     * Repeats the search. That throws if a class of the context cannot be loaded, or a factory bean fails.
     *
     * @param isOwn tells the beans that exist only because the condition matched
     */
    BeanSearch of(
            Declaration declaration,
            Outcome outcome,
            Call call,
            DeclaredClass.@Nullable BeanMethod method,
            Predicate<BeanFacts> isOwn)
            throws ClassNotFoundException {
        Map<String, Set<String>> matches = new LinkedHashMap<>();
        List<String> types = search(declaration, method, matches);
        Set<String> found = new LinkedHashSet<>();
        Set<String> later = new LinkedHashSet<>();
        List<String> missing = new ArrayList<>();
        matches.forEach((wanted, names) -> {
            names.removeIf(name -> isOwn.test(beans.get(name)) && !existedAt(name, call));
            // An instance can be of a type that its definition did not show when the condition ran.
            List<String> seen = names.stream()
                    .filter(name -> existedAt(name, call) && wasVisible(name, declaration, outcome, call))
                    .toList();
            found.addAll(seen);
            // Only a bean for something that the condition missed can have changed its answer.
            if (seen.isEmpty() || !declaration.is("ConditionalOnBean")) {
                names.stream()
                        .filter(name -> !existedAt(name, call) && isRival(beans.get(name), declaration))
                        .forEach(later::add);
            }
            if (seen.isEmpty()) {
                missing.add(wanted);
            }
        });
        boolean differs = wouldDiffer(declaration, outcome, matches.values(), found, later);
        return new BeanSearch(
                types,
                Stream.concat(
                                types.stream()
                                        .filter(type -> missing.contains(OF_TYPE + type))
                                        .map(type -> type.replaceFirst("<.*", "")),
                                declaration.values("name").stream()
                                        .filter(name -> missing.contains("named '" + name + "'")))
                        .toList(),
                missing.stream()
                        .map(wanted -> wanted.startsWith(OF_TYPE)
                                ? OF_TYPE + Names.simpleType(wanted.substring(OF_TYPE.length()))
                                : wanted)
                        .toList(),
                facts(found),
                differs ? facts(later) : List.of());
    }

    /** What a post-processor defines comes after every condition, so no order would make a default back off for it. */
    private static boolean isRival(BeanFacts later, Declaration declaration) {
        return !later.owner().isEmpty() || !declaration.is("ConditionalOnMissingBean");
    }

    private List<String> search(
            Declaration declaration, DeclaredClass.@Nullable BeanMethod method, Map<String, Set<String>> matches)
            throws ClassNotFoundException {
        List<ResolvableType> containers = declaration.values("parameterizedContainer").stream()
                .map(this::resolve)
                .toList();
        Map<String, ResolvableType> types = new LinkedHashMap<>();
        declaration.beanTypes().forEach(type -> types.put(type, resolve(type)));
        if (types.isEmpty() && declaration.values("name", "annotation").isEmpty() && method != null) {
            ResolvableType returned = ResolvableType.forMethodReturnType(
                    BeanMethods.find(method.declaringClass(), method.name(), loader));
            ResolvableType deduced =
                    containers.stream().anyMatch(container -> container.isAssignableFrom(returned.toClass()))
                            ? returned.getGeneric()
                            : returned;
            ResolvableType wanted = DEDUCES_GENERICS ? deduced : ResolvableType.forRawClass(deduced.toClass());
            types.put(DEDUCES_GENERICS ? deduced.toString() : deduced.toClass().getName(), wanted);
        }
        types.forEach((name, type) -> matches.put(OF_TYPE + name, namesFor(type, containers)));
        for (String name : declaration.values("name")) {
            matches.put(
                    "named '" + name + "'",
                    new LinkedHashSet<>(beanFactory.containsBean(name) ? List.of(name) : List.of()));
        }
        for (String annotation : declaration.values("annotation")) {
            matches.put("annotated with @" + Names.withoutPackage(annotation), namesAnnotated(resolve(annotation)));
        }
        Set<String> ignored = new HashSet<>();
        declaration
                .values("ignored", "ignoredType")
                .forEach(type -> ignored.addAll(namesFor(resolve(type), containers)));
        String strategy = declaration.value("search");
        matches.values()
                .forEach(names -> names.removeIf(name -> ignored.contains(name)
                        || (strategy.equals("CURRENT") && !beanFactory.containsLocalBean(name))
                        || (strategy.equals("ANCESTORS") && beanFactory.containsLocalBean(name))));
        return List.copyOf(types.keySet());
    }

    private boolean wouldDiffer(
            Declaration declaration,
            Outcome outcome,
            Collection<Set<String>> matches,
            Set<String> found,
            Set<String> later) {
        if (declaration.is("ConditionalOnMissingBean")) {
            return outcome == Outcome.MATCHED;
        }
        if (declaration.is("ConditionalOnSingleCandidate")) {
            List<String> all = Stream.concat(found.stream(), later.stream()).toList();
            boolean single = all.size() == 1
                    || count(all, BeanDefinition::isPrimary) == 1
                    || count(all, Candidacy::isFallback) == all.size() - 1;
            return single != (outcome == Outcome.MATCHED);
        }
        return outcome == Outcome.DID_NOT_MATCH
                && matches.stream()
                        .allMatch(
                                names -> names.stream().anyMatch(name -> found.contains(name) || later.contains(name)));
    }

    private long count(List<String> names, Predicate<BeanDefinition> test) {
        return names.stream()
                .filter(name ->
                        beanFactory.containsBeanDefinition(name) && test.test(beanFactory.getBeanDefinition(name)))
                .count();
    }

    private boolean existedAt(String name, Call call) {
        String plain = BeanFactoryUtils.transformedBeanName(name);
        String defined = Stream.concat(Stream.of(plain), Arrays.stream(beanFactory.getAliases(plain)))
                .filter(beanFactory::containsBeanDefinition)
                .findFirst()
                .orElse(null);
        return defined == null || log.wasDefinedBefore(defined, call);
    }

    /** Boot's message lists the beans that it found, except when some of several were missing. */
    private static boolean wasVisible(String name, Declaration declaration, Outcome outcome, Call call) {
        if (declaration.is("ConditionalOnBean") && outcome == Outcome.DID_NOT_MATCH) {
            return declaration.values("value", "type", "name", "annotation").size() > 1;
        }
        return !(declaration.is("ConditionalOnMissingBean") && outcome == Outcome.MATCHED)
                && call.message().contains(name);
    }

    private Set<String> namesFor(ResolvableType type, List<ResolvableType> containers) {
        Set<String> names = new LinkedHashSet<>();
        if (type.resolve() != null) {
            Stream.concat(
                            Stream.of(type),
                            containers.stream()
                                    .map(container -> ResolvableType.forClassWithGenerics(container.toClass(), type)))
                    .flatMap(wanted -> matching(wanted).filter(name -> isDeclaredAs(name, wanted)))
                    .forEach(names::add);
        }
        return names;
    }

    /** Spring's search asks every bean of the context, so it is left to the cases in which the index cannot choose. */
    private Stream<String> matching(ResolvableType type) {
        return beans.candidatesFor(type.toClass())
                .map(names -> names.stream().filter(name -> beanFactory.isTypeMatch(name, type)))
                .orElseGet(() -> Arrays.stream(
                        BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beanFactory, type, true, false)));
    }

    private Set<String> namesAnnotated(ResolvableType annotation) {
        return beans.all().stream()
                .map(BeanFacts::name)
                .filter(name -> annotation.toClass().isAnnotation()
                        && beanFactory.containsLocalBean(name)
                        && (!beanFactory.containsBeanDefinition(name)
                                || Candidacy.isSeenByConditions(beanFactory.getBeanDefinition(name)))
                        && beanFactory.findAnnotationOnBean(
                                        name, annotation.toClass().asSubclass(Annotation.class), false)
                                != null)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Whether a condition could see the bean as that type from its definition alone. */
    private boolean isDeclaredAs(String name, ResolvableType type) {
        if (ScopedProxyUtils.isScopedTarget(name)) {
            return false;
        }
        if (!beanFactory.containsBeanDefinition(name)
                || !(beanFactory.getMergedBeanDefinition(name) instanceof RootBeanDefinition definition)) {
            return true;
        }
        Method method = definition.getResolvedFactoryMethod();
        return Candidacy.isSeenByConditions(definition)
                && (method == null
                        || FactoryBean.class.isAssignableFrom(method.getReturnType())
                        || type.toClass()
                                .isAssignableFrom(ClassUtils.resolvePrimitiveIfNecessary(method.getReturnType())));
    }

    private ResolvableType resolve(String className) {
        try {
            return ResolvableType.forRawClass(Class.forName(className, false, loader));
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            return ResolvableType.NONE;
        }
    }

    private List<BeanFacts> facts(Set<String> names) {
        return names.stream().map(beans::get).toList();
    }
}
