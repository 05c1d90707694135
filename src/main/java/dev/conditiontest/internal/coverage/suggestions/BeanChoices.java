package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.util.StringUtils;

/** Adds the beans that bean conditions are to find, and keeps away those that they are to miss. */
final class BeanChoices {
    private final Home home;
    private final Types types;
    private final SubjectNode root;

    BeanChoices(Home home, ClassLoader loader, SubjectNode root) {
        this.home = home;
        this.types = new Types(loader);
        this.root = root;
    }

    void addTo(Recipe recipe, List<Want> wants) throws NoTest {
        for (Want want : wants) {
            Optional<Want> rival = wants.stream()
                    .filter(other -> isToMiss(want)
                            ? !isToMiss(other)
                                    && toFind(other)
                                            .anyMatch(thing -> toMiss(want).anyMatch(missed -> covers(missed, thing)))
                            : wantsOne(want)
                                    && wantsOne(other)
                                    && want.match() != other.match()
                                    && toFind(want).anyMatch(toFind(other).toList()::contains))
                    .findFirst();
            if (rival.isPresent()) {
                throw NoTest.conflict(wants.stream()
                        .filter(one -> one.equals(want) || one.equals(rival.get()))
                        .toList());
            }
            if (isToMiss(want)) {
                excludeProviders(recipe, want);
            } else {
                find(recipe, want);
            }
        }
    }

    /** The starter's own bean methods that come before the condition, and whose bean it must not find. */
    List<SubjectNode> ownSourcesToKeepAway(Want want) {
        if (!want.condition().is(TypedCondition.OnBean.class) || !isToMiss(want)) {
            return List.of();
        }
        List<SubjectNode> all = root.flatten();
        return all.stream()
                .filter(source -> source.isMethod()
                        && !want.subject().flatten().contains(source)
                        && comesBefore(source, want.subject(), all)
                        && toMiss(want)
                                .anyMatch(thing -> source.methodName().equals(Optional.of(thing))
                                        || covers(thing, source.beanType())))
                // One that was in effect at home and was not found there comes too late.
                .filter(source -> !(home.has(want) && home.run().orElseThrow().isActive(source.id())))
                .toList();
    }

    /** Spring registers the classes that a class holds or imports before that class's own methods. */
    private static boolean comesBefore(SubjectNode source, SubjectNode asking, List<SubjectNode> all) {
        Function<SubjectNode, List<SubjectNode>> withSiblings = method -> all.stream()
                .filter(owner -> owner.members().contains(method))
                .findFirst()
                .map(SubjectNode::flatten)
                .orElse(List.of());
        if (!source.className().equals(asking.className())
                && withSiblings.apply(source).contains(asking)) {
            return false;
        }
        return all.indexOf(source) < all.indexOf(asking)
                || (asking.isMethod()
                        && !source.className().equals(asking.className())
                        && withSiblings.apply(asking).contains(source));
    }

    private void find(Recipe recipe, Want want) throws NoTest {
        TypedCondition.OnBean bean = typed(want);
        if (home.has(want)
                && home.seen(want).orElseThrow().foundBeans().stream().noneMatch(this::isOwnAndGuarded)) {
            return;
        }
        if (toFind(want).findAny().isEmpty()
                || (!want.condition().backsOff() && !bean.annotations().isEmpty())) {
            throw new NoTest("Add a @WithBean whose class has @"
                    + Names.simple(bean.annotations().get(0)) + ", for " + want.label() + ".");
        }
        for (String thing : toFind(want).toList()) {
            boolean isName = bean.names().contains(thing);
            String type = !isName
                    ? thing
                    : want.subject().isMethod()
                                    && want.condition().backsOff()
                                    && canGive(want.subject().beanType())
                            ? want.subject().beanType()
                            : Object.class.getName();
            if (!canGive(type)) {
                throw new NoTest(
                        types.load(type).isEmpty()
                                ? "The test class path lacks " + type + ", of which " + want.label()
                                        + " must find a bean."
                                : "Add a @WithBean with a factory that returns a " + type + ", for " + want.label()
                                        + ".");
            }
            if (home.seen(want).isEmpty()
                    && !bean.inParent()
                    && !want.condition().backsOff()
                    && want.match()
                    && home.beans().stream().anyMatch(there -> is(there, thing) && !isOwnAndGuarded(there))) {
                continue;
            }
            Optional<Change.Bean.Generic> generic = types.methodOf(want.subject())
                    .filter(method -> !isName
                            && bean.types().isEmpty()
                            && method.getGenericReturnType() instanceof ParameterizedType)
                    .map(method -> new Change.Bean.Generic(
                            want.subject().declaringClass(),
                            method.getName(),
                            Names.canonical(method.getGenericReturnType().getTypeName())));
            Change.Bean own = new Change.Bean(
                    type,
                    isName
                            ? thing
                            : "own"
                                    + generic.map(like -> StringUtils.capitalize(like.method()))
                                            .orElse(Names.simple(type)),
                    isName,
                    generic,
                    bean.inParent(),
                    Change.Bean.Role.PLAIN);
            recipe.add(wantsOne(want) && want.match() ? own.as(Change.Bean.Role.PRIMARY) : own);
            if (wantsOne(want) && !want.match()) {
                recipe.add(own.as(Change.Bean.Role.SECOND));
            }
        }
    }

    private void excludeProviders(Recipe recipe, Want want) throws NoTest {
        List<BeanFacts> there = home.seen(want)
                .map(ConditionNode::foundBeans)
                .orElseGet(() -> want.condition().backsOff() ? List.of() : home.beans());
        List<String> providers = new ArrayList<>();
        for (BeanFacts bean : home.has(want) ? List.<BeanFacts>of() : there) {
            boolean isInTheWay = toMiss(want).anyMatch(thing -> is(bean, thing))
                    || toMiss(want).findAny().isEmpty();
            if (isInTheWay
                    && !(isOwn(bean)
                            && (home.seen(want).isEmpty()
                                    || ownSourcesToKeepAway(want).stream()
                                            .anyMatch(source -> source.id().equals(bean.subjectId()))))) {
                providers.add(home.run()
                        .flatMap(run -> run.rootOf(bean.owner()))
                        .filter(provider -> provider.role() != Role.USER && !isOwn(bean))
                        .orElseThrow(
                                () -> new NoTest("Keep the bean " + bean + " away, which " + want.label() + " finds."))
                        .className());
            }
        }
        if (!providers.isEmpty()) {
            recipe.add(new Change.Exclusion(providers, List.of()));
        }
    }

    /** A condition that backs off needs only one of what it names. */
    private Stream<String> toFind(Want want) {
        return want.condition().backsOff()
                ? sought(want)
                        .sorted(Comparator.comparing(
                                thing -> !typed(want).names().contains(thing) && !canGive(thing)))
                        .limit(1)
                : sought(want);
    }

    /** And one that wants beans lacks only one. */
    private Stream<String> toMiss(Want want) {
        return want.condition().backsOff()
                ? sought(want)
                : sought(want)
                        .sorted(Comparator.comparing(
                                thing -> home.beans().stream().anyMatch(bean -> is(bean, thing))))
                        .limit(1);
    }

    private boolean canGive(String type) {
        return types.load(type)
                .filter(found -> found == String.class
                        || !(found.isArray()
                                || (BeanUtils.isSimpleValueType(found) && Modifier.isFinal(found.getModifiers()))))
                .isPresent();
    }

    private boolean covers(String wanted, String thing) {
        return wanted.equals(thing) || types.isSubtype(thing, wanted);
    }

    private boolean isOwn(BeanFacts bean) {
        return root.flatten().stream().anyMatch(subject -> subject.className().equals(bean.owner()));
    }

    /** Another annotation of the test may take such a bean away. */
    private boolean isOwnAndGuarded(BeanFacts bean) {
        return isOwn(bean)
                && home.run().stream()
                        .flatMap(run -> run.conditionsGuarding(bean.subjectId()))
                        .anyMatch(guard -> root.conditions().stream()
                                .noneMatch(common -> common.declaration().equals(guard.declaration())));
    }

    private static boolean is(BeanFacts bean, String typeOrName) {
        return bean.name().equals(typeOrName) || bean.types().contains(typeOrName);
    }

    /** A condition that wants a single candidate is made to refuse by two. */
    private static boolean isToMiss(Want want) {
        return want.match() == want.condition().backsOff() && !wantsOne(want);
    }

    private static boolean wantsOne(Want want) {
        return typed(want).wanted() == TypedCondition.Wanted.ONE;
    }

    /** The types and the names. */
    private static Stream<String> sought(Want want) {
        TypedCondition.OnBean bean = typed(want);
        return bean.types().isEmpty()
                        && bean.names().isEmpty()
                        && bean.annotations().isEmpty()
                ? Stream.of(want.subject().beanType())
                : Stream.concat(bean.types().stream(), bean.names().stream());
    }

    private static TypedCondition.OnBean typed(Want want) {
        return want.condition().as(TypedCondition.OnBean.class).orElseThrow();
    }
}
