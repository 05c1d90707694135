package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.drivers.EndpointDriver;
import dev.conditiontest.internal.drivers.PropertyDriver;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.properties.KeyUsage;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.springframework.beans.BeanUtils;

/** The steps that give the conditions of one trial their other outcomes. */
final class SwitchSteps {

    private final Observation from;
    private final Observations seen;
    private final CodeUnderTest code;
    private final PropertyDriver driver;
    private final ConditionValues values;
    private final ReadInputs inputs;

    SwitchSteps(Observation from, Observations seen) {
        this.from = from;
        this.seen = seen;
        this.code = seen.code();
        this.driver = code.analysis().propertyDriver();
        this.values = new ConditionValues(from, code);
        this.inputs = new ReadInputs(from, seen, values);
    }

    static Step stepOf(List<Change> changes, String reader, Step.Priority priority) {
        return new Step(
                changes.stream().map(Change::describe).collect(joining(", ")).replace(", with ", ", "),
                changes,
                reader,
                priority);
    }

    List<Step> ofOwnConditions() {
        List<Step> steps = new ArrayList<>();
        for (SeenCondition one : seen.conditionsIn(from)) {
            if (one.condition().hasVerdict() || one.condition().mayHaveRefused()) {
                steps.addAll(flipsOf(one));
            }
        }
        return steps;
    }

    List<Step> ofOwnCode() {
        return inputs.steps();
    }

    /** Of other code, only what is on gets switched off: anything else may connect somewhere. */
    List<Step> ofSupportingConditions() {
        List<ConditionNode> guards = new ArrayList<>();
        seen.uncoveredBy(from).forEach(subject -> guards.addAll(guardsOfTheProvidersOf(subject)));
        for (String name : code.scenario().classesOf(Role.SUPPORTING)) {
            from.run()
                    .rootOf(name)
                    .ifPresent(
                            root -> root.subject().flatten().forEach(subject -> guards.addAll(subject.conditions())));
        }
        return guards.stream()
                .filter(guard -> guard.outcome() == Outcome.MATCHED)
                .flatMap(ConditionNode::withMembers)
                .filter(guard -> guard.outcome() == Outcome.MATCHED)
                .flatMap(guard -> toSwitchOff(guard).stream())
                .map(change -> Step.of(change, ""))
                .toList();
    }

    private List<ConditionNode> guardsOfTheProvidersOf(SubjectNode consumer) {
        List<BeanFacts> providers = new ArrayList<>(from.providersOf(consumer));
        consumer.conditionsWithMembers().forEach(condition -> providers.addAll(condition.foundBeans()));
        // What switches the consumer off too cannot leave it without its bean.
        Set<Declaration> ownGuards = from.run()
                .conditionsGuarding(consumer.id())
                .map(ConditionNode::declaration)
                .collect(toSet());
        return providers.stream()
                .filter(bean -> !code.defines(bean))
                .flatMap(bean -> from.run().conditionsGuarding(bean.subjectId()))
                .filter(guard -> !ownGuards.contains(guard.declaration()))
                .toList();
    }

    private List<Step> flipsOf(SeenCondition one) {
        ConditionNode condition = one.condition();
        String reader = one.subject().id();
        TypedCondition typed = condition.declaration().typed();
        if (typed instanceof TypedCondition.OnProfile profile) {
            return profile.names().stream()
                    .map(name -> inputs.profile(name, reader))
                    .toList();
        }
        if (typed instanceof TypedCondition.OnPlatform platform) {
            return condition.mayHaveRefused()
                    ? List.of(Step.of(new Change.Platform(platform.name()), reader)
                            .further())
                    : List.of();
        }
        if (typed instanceof TypedCondition.OnProperty named) {
            return flipsOfAPropertyCondition(one, named);
        }
        if (EndpointDriver.drives(condition)) {
            return flipsOfAnEndpoint(one);
        }
        // An expression or a hand-written condition does not say what it wants, but it shows what it read.
        return one.keys().stream()
                .filter(key -> !isOnlyAskedForByTheBinder(key))
                .flatMap(key -> flipsOfAKey(condition, key, reader).stream())
                .toList();
    }

    private boolean isOnlyAskedForByTheBinder(String key) {
        KeyUsage usage = code.analysis().usages().of(key);
        return code.properties().isReadOnly(key) && !usage.isRead() && !usage.isTested();
    }

    private List<Step> flipsOfAPropertyCondition(SeenCondition one, TypedCondition.OnProperty named) {
        String reader = one.subject().id();
        List<Step> steps = new ArrayList<>();
        if (one.condition().outcome() == Outcome.MATCHED) {
            toSwitchOff(one.condition()).forEach(change -> steps.add(Step.of(change, reader)));
        } else {
            steps.add(stepOf(toSwitchOn(one), reader, Step.Priority.ESSENTIAL));
        }
        for (String key : named.keys()) {
            if (code.properties()
                    .find(key)
                    .filter(property -> property.type().isEnum())
                    .isPresent()) {
                driver.fitting(key, values.wantedOf(key))
                        .forEach(value -> steps.add(
                                Step.of(new Change.Property(key, value), reader).further()));
            }
        }
        return steps;
    }

    /** Boot's own switches, which turn every endpoint on or off, are left alone. */
    private List<Step> flipsOfAnEndpoint(SeenCondition one) {
        EndpointDriver endpoints = new EndpointDriver(code.loader());
        boolean isAvailable = one.condition().outcome() == Outcome.MATCHED;
        Optional<Change.Property> exposure = endpoints.toExpose(code.subjectsOf(from.run()));
        boolean mayBeHidden = !isAvailable
                && exposure.filter(change -> !seen.isPinned(change.key(), from)).isPresent();
        Optional<Change.Property> change =
                mayBeHidden ? exposure : endpoints.toEnable(one.subject(), one.condition(), !isAvailable);
        return change.map(found -> Step.of(found, one.subject().id()).as(Step.Priority.SUPPLEMENTARY)).stream()
                .toList();
    }

    private List<Step> flipsOfAKey(ConditionNode condition, String key, String reader) {
        Optional<PropertyDefinition> known = code.properties().find(key);
        List<Change.Property> changes = new ArrayList<>();
        values.toldApartBy(condition, key).forEach(value -> changes.add(values.change(key, value)));
        if (changes.isEmpty()) {
            boolean takesAValue = known.filter(property -> BeanUtils.isSimpleProperty(property.type())
                            || Collection.class.isAssignableFrom(property.type()))
                    .isPresent();
            inputs.toBeSet(key)
                    .or(() -> takesAValue && condition.mayHaveRefused()
                            ? Optional.of(driver.toBeSet(key))
                            : Optional.empty())
                    .ifPresent(changes::add);
        }
        Step.Priority priority =
                known.isPresent() || driver.isSwitch(key) ? Step.Priority.ESSENTIAL : Step.Priority.FURTHER;
        return changes.stream()
                .map(change -> Step.of(change, reader).as(priority))
                .toList();
    }

    /** A subject may need several properties at once. */
    private List<Change> toSwitchOn(SeenCondition one) {
        Map<String, Change> byInput = new LinkedHashMap<>();
        for (ConditionNode condition :
                one.isMember() ? List.of(one.condition()) : one.subject().conditions()) {
            if (condition.outcome() != Outcome.MATCHED
                    && condition.declaration().typed() instanceof TypedCondition.OnProperty named) {
                named.keys().stream()
                        .map(key -> driver.toMatch(named, key))
                        .forEach(change -> byInput.putIfAbsent(change.input(), change));
            }
        }
        return List.copyOf(byInput.values());
    }

    private List<Change> toSwitchOff(ConditionNode condition) {
        List<Change> changes = new ArrayList<>();
        TypedCondition typed = condition.declaration().typed();
        if (typed instanceof TypedCondition.OnProperty named) {
            named.keys()
                    .forEach(key -> driver.toNotMatch(condition.declaration(), key, values.wantedOf(key))
                            .ifPresent(changes::add));
        } else if (typed instanceof TypedCondition.OnProfile profile) {
            profile.names()
                    .forEach(name -> changes.addAll(inputs.profile(name, "").changes()));
        } else if (condition.members().isEmpty()) {
            for (ReadProperty read : condition.properties()) {
                if (driver.isSwitch(read.key())
                        || values.toldApartBy(condition, read.key()).equals(List.of("false", "true"))) {
                    changes.add(new Change.Property(
                            read.key(), String.valueOf(read.key().matches("(?i).*disabled?"))));
                }
            }
        }
        return changes;
    }
}
