package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.starter.PropertyTypes;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.beans.BeanUtils;
import org.springframework.util.StringUtils;

/**
 * Gives each key, profile and platform that the code under test read its other values, and switches off what it is
 * given.
 */
public final class Switches extends VaryingCheck {
    private static final int FIRST_WITH_VIRTUAL_THREADS = 21;

    public Switches() {
        super("switch", Finding.Kind.TOGGLE);
    }

    @Override
    protected Stream<Step> steps(Observation from, Observations seen) {
        ReadInputs inputs = new ReadInputs(from, seen);
        Stream<Step> threads = Stream.of(Step.of(new Change.Property("spring.threads.virtual.enabled", "true"), ""))
                .filter(step -> Runtime.version().feature() >= FIRST_WITH_VIRTUAL_THREADS);
        Set<String> changed = from.trial().changes().stream().map(Change::input).collect(toSet());
        return Stream.of(
                        threads,
                        seen.conditionsIn(from)
                                .filter(one -> one.condition().hasVerdict()
                                        || one.condition().mayHaveRefused())
                                .flatMap(one -> flips(one, inputs, seen)),
                        switchesDependedOn(from, seen)
                                .flatMap(condition -> switchOff(condition, inputs, seen))
                                .map(change -> Step.of(change, "")),
                        Stream.of(inputs.keysOutsideConditions(), inputs.profiles(), inputs.platforms())
                                .flatMap(Function.identity())
                                .map(Step::asExtra))
                .flatMap(Function.identity())
                // Undoing an earlier change only leads back to where that trial came from.
                .flatMap(step ->
                        only(step, change -> !changed.contains(change.input()) && !isPinned(change, from, seen))
                                .stream());
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        String change = StringUtils.capitalize(crash.trial().changes().stream()
                .filter(step.changes()::contains)
                .map(Change::describe)
                .collect(joining(", ")));
        return change
                + crash.failure()
                        .missingBean()
                        .map(missing -> seen.all().stream()
                                        .anyMatch(where -> where.run().isActive(crash.culprit())
                                                || where.run().beans().stream().anyMatch(missing::isAbout))
                                ? " there is no " + missing.describe() + ", and " + crash.culpritName()
                                        + " still needs it. Give it the same switch, or a @ConditionalOnBean."
                                : ", " + crash.culpritName() + " needs a " + missing.describe()
                                        + " that nothing in the application defines."
                                        + " Define a default, or add a @ConditionalOnBean.")
                        .orElse(" the application fails to start:");
    }

    private static Stream<Step> flips(SeenCondition one, ReadInputs inputs, Observations seen) {
        ConditionNode condition = one.condition();
        String reader = one.subject().id();
        TypedCondition typed = condition.declaration().typed();
        if (typed instanceof TypedCondition.OnProfile profile) {
            return profile.names().stream().map(name -> inputs.profile(name, reader));
        }
        if (typed instanceof TypedCondition.OnPlatform platform) {
            return Stream.of(Step.of(new Change.Platform(platform.name()), reader)
                            .asExtra())
                    .filter(step -> condition.mayHaveRefused());
        }
        if (typed instanceof TypedCondition.OnProperty named) {
            Stream<Step> flip = condition.outcome() == Outcome.MATCHED
                    ? switchOff(condition, inputs, seen).map(change -> Step.of(change, reader))
                    : Stream.of(switchOn(one, seen));
            return Stream.concat(
                    flip,
                    named.keys().stream()
                            .flatMap(key ->
                                    seen
                                            .code()
                                            .properties()
                                            .find(key)
                                            .filter(property -> property.type().isEnum())
                                            .stream()
                                            .flatMap(property ->
                                                    inputs.fitting(key, inputs.namedByConditions(key)).stream())
                                            .map(value -> Step.of(new Change.Property(key, value), reader)
                                                    .asExtra())));
        }
        // An expression or a hand-written condition does not say what it wants, but it shows what it read.
        return (condition.members().isEmpty() ? condition.properties() : List.<ReadProperty>of())
                .stream().flatMap(read -> {
                    List<String> values = inputs.valuesFor(condition, read.key());
                    Optional<PropertyTypes.Property> known =
                            seen.code().properties().find(read.key());
                    return (values.isEmpty()
                                            && known.filter(property -> BeanUtils.isSimpleProperty(property.type())
                                                            || Collection.class.isAssignableFrom(property.type()))
                                                    .isPresent()
                                            && condition.mayHaveRefused()
                                    ? Stream.of(seen.code().properties().someValue(read.key()))
                                    : values.stream())
                            .map(value -> Step.of(
                                    new Change.Property(read.key(), inputs.spelling(read.key(), value)), reader))
                            .map(step -> inputs.isSwitch(read.key()) || known.isPresent() ? step : step.asExtra());
                });
    }

    /** A subject may need several properties at once. */
    private static Step switchOn(SeenCondition one, Observations seen) {
        List<ConditionNode> together = one.subject().conditions().contains(one.condition())
                ? one.subject().conditions()
                : List.of(one.condition());
        return stepOf(
                together.stream()
                        .filter(other -> other.outcome() != Outcome.MATCHED)
                        .flatMap(other -> other.as(TypedCondition.OnProperty.class).stream())
                        .flatMap(named -> named.keys().stream()
                                .<Change>map(key -> new Change.Property(
                                        key,
                                        named.wantedValue().isEmpty()
                                                ? seen.code().properties().someValue(key)
                                                : named.wantedValue())))
                        .collect(
                                toMap(Change::input, Function.identity(), (first, second) -> first, LinkedHashMap::new))
                        .values()
                        .stream()
                        .toList(),
                one.subject().id(),
                false);
    }

    /**
     * Nothing where a key chooses among named values or takes a number: a made-up one is no setting that a user has.
     */
    private static Stream<Change> switchOff(ConditionNode condition, ReadInputs inputs, Observations seen) {
        if (condition.declaration().typed() instanceof TypedCondition.OnProperty named) {
            return named.keys().stream().flatMap(key -> {
                Optional<PropertyTypes.Property> known =
                        seen.code().properties().find(key);
                boolean isSwitch = named.wantedValue().matches("(?i)|true|false");
                Stream<String> values = known.filter(property -> property.type().isEnum())
                                .isPresent()
                        ? inputs.fitting(key, inputs.namedByConditions(key)).stream()
                                .filter(value -> !isSwitch
                                        && !Names.uniformKey(value).equals(Names.uniformKey(named.wantedValue())))
                                .limit(1)
                        : Stream.of(condition.declaration().refusingValue())
                                .filter(value -> known.filter(property ->
                                                        !property.isBoolean() && property.type() != String.class)
                                                .isEmpty()
                                        && (isSwitch
                                                || inputs.namedByConditions(key).size() < 2));
                return values.map(value -> new Change.Property(key, value));
            });
        }
        return condition
                .as(TypedCondition.OnProfile.class)
                .map(profile -> profile.names().stream().flatMap(name -> inputs.profile(name, "").changes().stream()))
                .orElseGet(() -> condition.properties().stream()
                        .map(ReadProperty::key)
                        .filter(key -> condition.members().isEmpty()
                                && (inputs.isSwitch(key)
                                        || inputs.valuesFor(condition, key).equals(List.of("false", "true"))))
                        .map(key -> new Change.Property(key, String.valueOf(key.matches("(?i).*disabled?")))));
    }

    /** Of other code, only what is on gets switched off: anything else may connect somewhere. */
    private static Stream<ConditionNode> switchesDependedOn(Observation from, Observations seen) {
        Run run = from.run();
        Stream<ConditionNode> ofProviders = from.uncovered().stream()
                .flatMap(subject -> Stream.concat(
                                from.providersOf(subject).stream(),
                                subject.conditionsWithMembers().flatMap(condition -> condition.foundBeans().stream()))
                        .filter(bean -> !seen.code().defines(bean))
                        .flatMap(bean -> run.conditionsGuarding(bean.subjectId()))
                        // What switches the consumer off too cannot leave it without its bean.
                        .filter(guard -> run.conditionsGuarding(subject.id())
                                .noneMatch(own -> own.declaration().equals(guard.declaration()))));
        Stream<ConditionNode> ofNamed = seen.code().scenario().classesOf(Role.SUPPORTING).stream()
                .flatMap(name -> run.rootOf(name).stream())
                .flatMap(root -> root.subject().flatten().stream())
                .flatMap(subject -> subject.conditions().stream());
        return Stream.concat(ofProviders, ofNamed)
                .filter(condition -> condition.outcome() == Outcome.MATCHED)
                .flatMap(ConditionNode::withMembers)
                .filter(condition -> condition.outcome() == Outcome.MATCHED);
    }

    private static boolean isPinned(Change change, Observation from, Observations seen) {
        if (change instanceof Change.Property property) {
            return seen.isPinned(property.key()) || property.key().matches("spring\\.(config|profiles|main)\\..*");
        }
        return change instanceof Change.Profile profile
                ? from.inspection().environment().profiles().contains(profile.name())
                : seen.isPinned(Change.Platform.KEY);
    }

    private static Optional<Step> only(Step step, Predicate<Change> which) {
        return Optional.of(step.changes().stream().filter(which).toList())
                .filter(left -> !left.isEmpty())
                .map(left -> stepOf(left, step.reader(), step.isExtra()));
    }

    private static Step stepOf(List<Change> changes, String reader, boolean isExtra) {
        return new Step(
                changes.stream().map(Change::describe).collect(joining(", ")).replace(", with ", ", "),
                changes,
                reader,
                isExtra);
    }
}
