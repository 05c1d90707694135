package dev.conditiontest.internal.spring.context;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.classpath.FreshClassLoader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.aop.Advisor;
import org.springframework.aop.IntroductionAdvisor;
import org.springframework.aop.aspectj.AspectJExpressionPointcut;
import org.springframework.aop.aspectj.AspectJPrecedenceInformation;
import org.springframework.aop.aspectj.InstantiationModelAwarePointcutAdvisor;
import org.springframework.aop.aspectj.annotation.AnnotationAwareAspectJAutoProxyCreator;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;

/**
 * Spring's creator of proxies, which remembers from trial to trial that an aspect's advice does not apply to a bean.
 * AspectJ would otherwise match each pointcut against each method of each bean again, which takes half of a trial.
 */
@SuppressWarnings("serial")
final class PointcutCache extends AnnotationAwareAspectJAutoProxyCreator {
    /** By the loader that decides what a class links against. A fresh one defines the same bytes again. */
    private static final Map<ClassLoader, Map<Target, Set<String>>> BY_LOADER = new ConcurrentReferenceHashMap<>();

    private static final Pattern GENERATED_PART = Pattern.compile("\\$(\\$|MockitoMock\\$|Proxy\\d+$).*");

    /** The advice that missed each target. */
    private final Map<Target, Set<String>> misses;

    private final Map<Advisor, String> texts = Collections.synchronizedMap(new IdentityHashMap<>());

    /** A pointcut may name beans, so the name counts too. */
    private record Target(List<String> beanClass, String beanName) {}

    private PointcutCache(ClassLoader loader) {
        this.misses = BY_LOADER.computeIfAbsent(FreshClassLoader.baseOf(loader), key -> new ConcurrentHashMap<>());
    }

    static Object create(ClassLoader loader) {
        return new PointcutCache(loader);
    }

    @Override
    protected List<Advisor> findAdvisorsThatCanApply(List<Advisor> candidates, Class<?> beanClass, String beanName) {
        // An introduction changes what the others match.
        if (candidates.stream().anyMatch(IntroductionAdvisor.class::isInstance)) {
            return super.findAdvisorsThatCanApply(candidates, beanClass, beanName);
        }
        Set<String> missed =
                misses.computeIfAbsent(new Target(shapeOf(beanClass), beanName), key -> ConcurrentHashMap.newKeySet());
        List<Advisor> open = new ArrayList<>(candidates);
        open.removeIf(advisor -> dependsOnCodeAlone(advisor) && missed.contains(textOf(advisor)));
        List<Advisor> applying = super.findAdvisorsThatCanApply(open, beanClass, beanName);
        open.stream()
                .filter(advisor -> dependsOnCodeAlone(advisor) && !applying.contains(advisor))
                .map(this::textOf)
                .forEach(missed::add);
        return applying;
    }

    /**
     * Two aspects can inherit one advice method and give its pointcut different meanings, so the aspect's pointcuts
     * count too.
     */
    private String textOf(Advisor advisor) {
        return texts.computeIfAbsent(advisor, key -> {
            Class<?> aspect = requireNonNull(getBeanFactory())
                    .getType(((AspectJPrecedenceInformation) advisor).getAspectName(), false);
            return advisor + (aspect == null ? " bean(unknown)" : aspect.getName() + expressionsOf(aspect));
        });
    }

    private static List<String> expressionsOf(Class<?> aspect) {
        return Bytecode.of(aspect.getClassLoader())
                .hierarchyOf(ClassUtils.getUserClass(aspect).getName())
                .stream()
                .flatMap(type -> type.methods().stream())
                .flatMap(method -> method.annotations().stream())
                .flatMap(annotation -> annotation.strings().stream())
                .toList();
    }

    /** A lambda, a proxy or a mock has a new name each time, and the methods of its supertypes. */
    private static List<String> shapeOf(Class<?> type) {
        return Stream.concat(
                        Stream.of(GENERATED_PART.matcher(type.getName()).replaceFirst("")),
                        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                                .map(Class::getName))
                .toList();
    }

    /**
     * That of an annotated method in a singleton aspect. AspectJ remembers what {@code bean(…)} gave for the first bean
     * of a class, so such a pointcut must see every bean.
     */
    private boolean dependsOnCodeAlone(Advisor advisor) {
        return advisor instanceof InstantiationModelAwarePointcutAdvisor annotated
                && advisor instanceof AspectJPrecedenceInformation
                && annotated.getPointcut() instanceof AspectJExpressionPointcut
                && !textOf(advisor).contains("bean(");
    }
}
