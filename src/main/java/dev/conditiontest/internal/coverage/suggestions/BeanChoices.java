package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.drivers.BeanDriver;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;

/** Adds the beans that bean conditions are to find, and keeps away those that they are to miss. */
final class BeanChoices {
    private final TargetTestClass target;
    private final Types types;
    private final SubjectNode root;
    private final BeanDriver driver;

    BeanChoices(TargetTestClass target, ClassLoader loader, SubjectNode root) {
        this.target = target;
        this.types = new Types(loader);
        this.root = root;
        this.driver = new BeanDriver(
                types,
                this::canGive,
                name -> target.beans().stream().anyMatch(bean -> bean.name().equals(name)),
                Map.of());
    }

    void addTo(SuggestedTest suggestion, List<RequiredOutcome> outcomes) throws NoSuggestionException {
        for (RequiredOutcome outcome : outcomes) {
            Optional<RequiredOutcome> rival = outcomes.stream()
                    .filter(other -> isToMiss(outcome)
                            ? !isToMiss(other)
                                    && toFind(other)
                                            .anyMatch(
                                                    thing -> toMiss(outcome).anyMatch(missed -> covers(missed, thing)))
                            : wantsOne(outcome)
                                    && wantsOne(other)
                                    && outcome.match() != other.match()
                                    && toFind(outcome).anyMatch(toFind(other).toList()::contains))
                    .findFirst();
            if (rival.isPresent()) {
                throw NoSuggestionException.conflict(outcomes.stream()
                        .filter(one -> one.equals(outcome) || one.equals(rival.get()))
                        .toList());
            }
            if (isToMiss(outcome)) {
                excludeProviders(suggestion, outcome);
            } else {
                find(suggestion, outcome);
            }
        }
    }

    /** The starter's own bean methods that come before the condition, and whose bean it must not find. */
    List<SubjectNode> ownSourcesToKeepAway(RequiredOutcome outcome) {
        if (!outcome.condition().is(TypedCondition.OnBean.class) || !isToMiss(outcome)) {
            return List.of();
        }
        List<SubjectNode> all = root.flatten();
        return all.stream()
                .filter(source -> source.isMethod()
                        && !outcome.subject().flatten().contains(source)
                        && comesBefore(source, outcome.subject(), all)
                        && toMiss(outcome)
                                .anyMatch(thing -> source.methodName().equals(Optional.of(thing))
                                        || covers(thing, source.beanType())))
                // One that was active in the existing test, and was not found there, comes too late.

                .filter(source ->
                        !(target.has(outcome) && target.run().orElseThrow().isActive(source.id())))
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

    private void find(SuggestedTest suggestion, RequiredOutcome outcome) throws NoSuggestionException {
        TypedCondition.OnBean bean = typed(outcome);
        if (target.has(outcome)
                && target.seen(outcome).orElseThrow().foundBeans().stream().noneMatch(this::isOwnAndGuarded)) {
            return;
        }
        if (toFind(outcome).findAny().isEmpty()
                || (!outcome.condition().backsOff() && !bean.annotations().isEmpty())) {
            throw new NoSuggestionException("Add a @WithBean whose class has @"
                    + Names.simple(bean.annotations().get(0)) + ", for " + outcome.label() + ".");
        }
        for (String thing : toFind(outcome).toList()) {
            Change.Bean own = bean.names().contains(thing)
                    ? driver.forName(outcome.subject(), bean, thing)
                    : driver.forType(outcome.subject(), bean, thing);
            if (own.isWantedByName() && !canGive(own.type())) {
                own = new Change.Bean(
                        Object.class.getName(),
                        thing,
                        true,
                        Optional.empty(),
                        own.inParent(),
                        own.role(),
                        Optional.empty());
            }
            String type = own.type();
            if (!canGive(type)) {
                throw new NoSuggestionException(
                        types.load(type).isEmpty()
                                ? "The test class path lacks " + type + ", of which " + outcome.label()
                                        + " must find a bean."
                                : "Add a @WithBean with a factory that returns a " + type + ", for " + outcome.label()
                                        + ".");
            }
            if (outcome.match()
                    && !outcome.condition().backsOff()
                    && !bean.inParent()
                    && isGiven(thing)
                    && !wantsOne(outcome)) {
                continue;
            }
            if (target.seen(outcome).isEmpty()
                    && !bean.inParent()
                    && !outcome.condition().backsOff()
                    && outcome.match()
                    && target.beans().stream().anyMatch(there -> is(there, thing) && !isOwnAndGuarded(there))) {
                continue;
            }

            suggestion.add(wantsOne(outcome) && outcome.match() ? own.as(Change.Bean.Role.PRIMARY) : own);
            if (wantsOne(outcome) && !outcome.match()) {
                suggestion.add(own.as(Change.Bean.Role.SECOND));
            }
        }
    }

    private void excludeProviders(SuggestedTest suggestion, RequiredOutcome outcome) throws NoSuggestionException {
        List<BeanFacts> there = target.seen(outcome)
                .map(ConditionNode::foundBeans)
                .orElseGet(() -> outcome.condition().backsOff() ? List.of() : target.beans());
        List<String> providers = new ArrayList<>();
        List<Change.Bean> given = target.givenBeans().stream()
                .filter(bean ->
                        toMiss(outcome).anyMatch(thing -> bean.name().equals(thing) || covers(thing, bean.type())))
                .toList();
        given.forEach(suggestion::drop);
        boolean isFoundFromElsewhere = target.seen(outcome).isPresent() && !target.has(outcome) && there.isEmpty();
        if (isFoundFromElsewhere
                && given.isEmpty()
                && ownSourcesToKeepAway(outcome).isEmpty()) {
            throw new NoSuggestionException(
                    "Keep away the bean that " + outcome.label() + " finds in every existing test.");
        }
        for (BeanFacts bean : target.has(outcome) ? List.<BeanFacts>of() : there) {
            boolean isInTheWay = toMiss(outcome).anyMatch(thing -> is(bean, thing))
                    || toMiss(outcome).findAny().isEmpty();
            boolean isDropped = given.stream().anyMatch(one -> one.name().equals(bean.name()));
            if (isInTheWay
                    && !isDropped
                    && !(isOwn(bean)
                            && (target.seen(outcome).isEmpty()
                                    || ownSourcesToKeepAway(outcome).stream()
                                            .anyMatch(source -> source.id().equals(bean.subjectId()))))) {
                providers.add(target.run()
                        .flatMap(run -> run.rootOf(bean.owner()))
                        .filter(provider ->
                                provider.role() != Role.USER && provider.role() != Role.APPLICATION && !isOwn(bean))
                        .orElseThrow(() -> new NoSuggestionException(
                                "Keep the bean " + bean + " away, which " + outcome.label() + " finds."))
                        .className());
            }
        }
        if (!providers.isEmpty()) {
            suggestion.add(new Change.Excluded(providers, List.of()));
        }
    }

    /** A condition that backs off needs only one of what it names. */
    private Stream<String> toFind(RequiredOutcome outcome) {
        return outcome.condition().backsOff()
                ? sought(outcome)
                        .sorted(Comparator.comparing(
                                thing -> !typed(outcome).names().contains(thing) && !canGive(thing)))
                        .limit(1)
                : sought(outcome);
    }

    /** And one that wants beans lacks only one. */
    private Stream<String> toMiss(RequiredOutcome outcome) {
        return outcome.condition().backsOff()
                ? sought(outcome)
                : sought(outcome)
                        .sorted(Comparator.comparing(
                                thing -> target.beans().stream().anyMatch(bean -> is(bean, thing))))
                        .limit(1);
    }

    private boolean isGiven(String typeOrName) {
        return target.givenBeans().stream()
                .anyMatch(bean -> bean.name().equals(typeOrName) || covers(typeOrName, bean.type()));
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
                && target.run().stream()
                        .flatMap(run -> run.conditionsGuarding(bean.subjectId()))
                        .anyMatch(guard -> root.conditions().stream()
                                .noneMatch(common -> common.declaration().equals(guard.declaration())));
    }

    private static boolean is(BeanFacts bean, String typeOrName) {
        return bean.name().equals(typeOrName) || bean.types().contains(typeOrName);
    }

    /** A condition that wants a single candidate does not match two. */
    private static boolean isToMiss(RequiredOutcome outcome) {
        return outcome.match() == outcome.condition().backsOff() && !wantsOne(outcome);
    }

    private static boolean wantsOne(RequiredOutcome outcome) {
        return typed(outcome).wanted() == TypedCondition.Wanted.ONE;
    }

    /** The types and the names. */
    private static Stream<String> sought(RequiredOutcome outcome) {
        TypedCondition.OnBean bean = typed(outcome);
        return bean.types().isEmpty()
                        && bean.names().isEmpty()
                        && bean.annotations().isEmpty()
                ? Stream.of(outcome.subject().beanType())
                : Stream.concat(bean.types().stream(), bean.names().stream());
    }

    private static TypedCondition.OnBean typed(RequiredOutcome outcome) {
        return outcome.condition().as(TypedCondition.OnBean.class).orElseThrow();
    }
}
