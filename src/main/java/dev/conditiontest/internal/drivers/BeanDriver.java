package dev.conditiontest.internal.drivers;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.core.annotation.MergedAnnotations;

/** Makes the beans that bean conditions look for. Each type gets one name, which no other type gets. */
public final class BeanDriver {

    private final Types types;
    private final Predicate<String> canName;
    private final Predicate<String> isNameTaken;
    private final Map<String, String> standIns;
    private final Map<String, String> names = new HashMap<>();

    /**
     * Creates the driver.
     *
     * @param canName tells the types that a test can have a bean of
     * @param standIns by a type, the class to use in place of a mock
     */
    public BeanDriver(
            Types types, Predicate<String> canName, Predicate<String> isNameTaken, Map<String, String> standIns) {
        this.types = types;
        this.canName = canName;
        this.isNameTaken = isNameTaken;
        this.standIns = standIns;
    }

    public Change.Bean ofType(String type) {
        return ofType(type, Optional.empty(), false);
    }

    /** A bean of a type that the condition names, or deduces from its method. */
    public Change.Bean forType(SubjectNode subject, TypedCondition.OnBean condition, String type) {
        boolean isLikeTheMethod = condition.wanted() == TypedCondition.Wanted.NONE
                && subject.isMethod()
                && type.equals(subject.beanType());
        return ofType(type, isLikeTheMethod ? genericOf(subject) : Optional.empty(), condition.inParent());
    }

    /**
     * A bean with a name that the condition has. Its type is that of the default that it replaces, or of its injection
     * point.
     */
    public Change.Bean forName(SubjectNode subject, TypedCondition.OnBean condition, String name) {
        Optional<SubjectNode> replaced =
                condition.wanted() == TypedCondition.Wanted.NONE ? defaultNamed(subject, name) : Optional.empty();
        String type = replaced.map(SubjectNode::beanType).orElseGet(() -> typeInjectedAs(subject, name));
        return bean(type, name, true, replaced.flatMap(this::genericOf), condition.inParent());
    }

    /**
     * A bean for each thing that a {@code @ConditionalOnMissingBean} looks for, the one most like the default first.
     */
    public List<Change.Bean> replacementsFor(SubjectNode subject, TypedCondition.OnBean condition) {
        List<Change.Bean> beans = new ArrayList<>();
        boolean looksForItsOwnType = looksForItsOwnType(subject, condition);
        if (looksForItsOwnType) {
            beans.add(forType(subject, condition, subject.beanType()));
        }
        for (String type : condition.types()) {
            // With a parameterized container the condition names the element, and an application defines the container.
            boolean isCovered = looksForItsOwnType
                    && (type.equals(subject.beanType())
                            || !condition.containers().isEmpty());
            if (!isCovered && types.load(type).isPresent()) {
                beans.add(forType(subject, condition, type));
            }
        }
        for (String name : condition.names()) {
            if (defaultNamed(subject, name).isPresent()) {
                beans.add(forName(subject, condition, name));
            }
        }
        return beans;
    }

    private boolean looksForItsOwnType(SubjectNode subject, TypedCondition.OnBean condition) {
        boolean namesNothing = condition.types().isEmpty()
                && condition.names().isEmpty()
                && condition.annotations().isEmpty();
        return subject.isMethod()
                && (namesNothing
                        || condition.types().contains(subject.beanType())
                        || condition.containers().stream()
                                .anyMatch(container -> types.isSubtype(subject.beanType(), container)));
    }

    private Change.Bean ofType(String type, Optional<Change.Bean.Generic> generic, boolean inParent) {
        String identity = generic.map(Change.Bean.Generic::typeName).orElse(type) + inParent;
        if (!names.containsKey(identity)) {
            String plain = "own" + Names.simple(type).replaceAll("\\W", "");
            names.put(
                    identity,
                    names.containsValue(plain) || isNameTaken.test(plain) ? plain + (names.size() + 1) : plain);
        }
        return bean(type, requireNonNull(names.get(identity)), false, generic, inParent);
    }

    private Change.Bean bean(
            String type, String name, boolean isWantedByName, Optional<Change.Bean.Generic> generic, boolean inParent) {
        return new Change.Bean(
                type,
                name,
                isWantedByName,
                generic,
                inParent,
                Change.Bean.Role.PLAIN,
                Optional.ofNullable(standIns.get(type)));
    }

    private static Optional<SubjectNode> defaultNamed(SubjectNode subject, String name) {
        return subject.flatten().stream()
                .filter(member -> member.isMethod()
                        && (subject.isMethod() || member.methodName().equals(Optional.of(name))))
                .findFirst();
    }

    private Optional<Change.Bean.Generic> genericOf(SubjectNode method) {
        return types.methodOf(method)
                .filter(found -> found.getGenericReturnType() instanceof ParameterizedType)
                .map(found -> new Change.Bean.Generic(
                        method.declaringClass(),
                        found.getName(),
                        Names.canonical(found.getGenericReturnType().getTypeName())));
    }

    private String typeInjectedAs(SubjectNode subject, String name) {
        for (SubjectNode member : subject.flatten()) {
            for (Parameter parameter :
                    types.methodOf(member).map(Method::getParameters).orElse(new Parameter[0])) {
                Optional<Object> qualifier =
                        MergedAnnotations.from(parameter).get(Qualifier.class).getValue("value");
                boolean asksForIt = parameter.getName().equals(name) || qualifier.equals(Optional.of(name));
                if (asksForIt && canName.test(parameter.getType().getName())) {
                    return parameter.getType().getName();
                }
            }
        }
        return Object.class.getName();
    }
}
