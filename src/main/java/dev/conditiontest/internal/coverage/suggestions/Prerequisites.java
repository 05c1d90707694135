package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.Linking;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Executable;
import java.lang.reflect.Parameter;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.InjectionPoint;
import org.springframework.beans.factory.ObjectFactory;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.core.env.PropertyResolver;
import org.springframework.core.io.ResourceLoader;

/** Refuses a suggestion that activates a bean which needs one that its context would not have. */
final class Prerequisites {
    private static final List<Class<?>> ALWAYS_INJECTABLE = List.of(
            ObjectFactory.class,
            Optional.class,
            Collection.class,
            Map.class,
            BeanFactory.class,
            ResourceLoader.class,
            ApplicationEventPublisher.class,
            PropertyResolver.class,
            InjectionPoint.class);

    private final TargetTestClass target;
    private final Types types;
    private final Set<String> available = new HashSet<>();

    Prerequisites(TargetTestClass target, SubjectNode root, SuggestedTest suggestion, ClassLoader loader) {
        this.target = target;
        this.types = new Types(loader);
        available.addAll(target.beanTypes());
        root.flatten().forEach(subject -> available.add(subject.beanType()));
        new Trial(List.copyOf(suggestion.changes())).all(Change.Bean.class).forEach(bean -> available.add(bean.type()));
    }

    /** The subjects are those that the suggestion makes match. Their members without conditions come with them. */
    void check(List<SubjectNode> matching) throws NoSuggestionException {
        for (SubjectNode subject : matching) {
            boolean isKnownToWork =
                    target.run().filter(run -> run.isActive(subject.id())).isPresent();
            if (isKnownToWork) {
                continue;
            }
            for (Parameter parameter : parametersOf(subject)) {
                if (isRequired(parameter)
                        && available.stream()
                                .noneMatch(type -> types.isSubtype(
                                        type, parameter.getType().getName()))) {
                    throw new NoSuggestionException(
                            "No working test is known: " + subject.name() + " needs a bean of type "
                                    + Names.canonical(parameter.getType().getName())
                                    + ", which no existing test has beside it.");
                }
            }
            check(subject.members().stream()
                    .filter(member -> member.conditions().isEmpty())
                    .toList());
        }
    }

    private List<Parameter> parametersOf(SubjectNode subject) {
        Optional<? extends Executable> creator =
                subject.isMethod() ? types.methodOf(subject) : onlyConstructorOf(subject.className());
        return creator.map(found -> List.of(found.getParameters())).orElse(List.of());
    }

    private Optional<Executable> onlyConstructorOf(String className) {
        return types.load(className)
                .flatMap(type -> Linking.attempt(type::getDeclaredConstructors))
                .filter(constructors -> constructors.length == 1)
                .map(constructors -> constructors[0]);
    }

    /** An annotation may make it optional, lazy or a value. */
    private static boolean isRequired(Parameter parameter) {
        Class<?> type = parameter.getType();
        boolean isAnnotated =
                parameter.getAnnotations().length + parameter.getAnnotatedType().getAnnotations().length > 0;
        return !isAnnotated
                && !type.isArray()
                && !type.isAnnotationPresent(ConfigurationProperties.class)
                && ALWAYS_INJECTABLE.stream().noneMatch(always -> always.isAssignableFrom(type));
    }
}
