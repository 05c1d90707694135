package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.bytecode.Member;
import dev.conditiontest.internal.bytecode.MethodModel;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.drivers.ProfileDriver;
import dev.conditiontest.internal.drivers.PropertyDriver;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.properties.PropertyDefinition;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.boot.cloud.CloudPlatform;

/** The properties, profiles and platforms that code under test read in one trial, other than by an annotation. */
final class ReadInputs {

    private static final Pattern NAMES_A_HOST_OR_A_BEAN = Pattern.compile(
            "(?i).*(ur[il]|endpoint|host|hostname|address|server|broker|node|bean|bean-?name|[.-]ref)(e?s)?");

    private final Observation where;
    private final Observations seen;
    private final CodeUnderTest code;
    private final ConditionValues values;
    private final PropertyDriver driver;

    ReadInputs(Observation where, Observations seen, ConditionValues values) {
        this.where = where;
        this.seen = seen;
        this.code = seen.code();
        this.values = values;
        this.driver = code.analysis().propertyDriver();
    }

    List<Step> steps() {
        List<Step> steps = new ArrayList<>();
        addKeysFromTheEnvironment(steps);
        addBoundProperties(steps);
        for (Activity.ProfileRead read : where.activity().profiles()) {
            seen.readerOf(read.asker(), where)
                    .ifPresent(reader -> steps.add(profile(read.name(), reader).further()));
        }
        for (SeenCondition one : seen.conditionsIn(where)) {
            if (one.condition().hasVerdict() && one.condition().is(TypedCondition.Other.class)) {
                addProfilesAndPlatforms(
                        code.analysis().codeOf(one.condition()), one.subject().id(), steps);
            }
        }
        activeSubjects()
                .forEach(subject -> addProfilesAndPlatforms(code.analysis().codeOf(subject), subject.id(), steps));
        return steps;
    }

    Step profile(String name, String reader) {
        List<String> kept = code.scenario().profiles().isEmpty()
                ? seen.baseline().environment().profiles()
                : List.of();
        return Step.of(new Change.Profile(ProfileDriver.toActivate(name), kept), reader);
    }

    /**
     * For code that only asks whether the key is set. The audit makes up no address, bean name or credential for that.
     */
    Optional<Change.Property> toBeSet(String key) {
        return values.usageOf(key).isTested()
                        && !NAMES_A_HOST_OR_A_BEAN.matcher(key).matches()
                        && !Secrets.isSecret(key, key)
                ? Optional.of(driver.toBeSet(key))
                : Optional.empty();
    }

    private void addKeysFromTheEnvironment(List<Step> steps) {
        // The switches of conditions are tried with those conditions, and only with those under test.
        Set<String> ofConditions = new HashSet<>();
        where.run().calls().forEach(call -> call.properties().forEach(read -> ofConditions.add(read.key())));
        for (Activity.KeyRead read : where.activity().keys()) {
            boolean isOfACondition = read.asker().bean().isEmpty() && ofConditions.contains(read.key());
            if (!isOfACondition && (!read.isBinding() || code.owns(read.asker().className()))) {
                seen.readerOf(read.asker(), where).ifPresent(reader -> addKey(read, reader, steps));
            }
        }
    }

    private void addKey(Activity.KeyRead read, String reader, List<Step> steps) {
        List<String> named = new ArrayList<>(values.namedIn(values.usageOf(read.key())));
        code.types()
                .load(read.type())
                .filter(type -> !read.type().isEmpty())
                .map(PropertyDefinition::constantsOf)
                .ifPresent(named::addAll);
        Step.Priority priority =
                read.type().equals(String.class.getName()) ? Step.Priority.SUPPLEMENTARY : Step.Priority.FURTHER;
        List<String> fitting = values.toTry(read.key(), named);
        fitting.forEach(value ->
                steps.add(Step.of(values.change(read.key(), value), reader).as(priority)));
        if (fitting.isEmpty()) {
            toBeSet(read.key())
                    .ifPresent(change -> steps.add(Step.of(change, reader).further()));
        }
    }

    private void addBoundProperties(List<Step> steps) {
        Set<String> bound = where.activity().keys().stream()
                .filter(Activity.KeyRead::isBinding)
                .map(read -> PropertyKey.uniform(read.key()))
                .collect(toSet());
        List<SubjectNode> active = activeSubjects();
        for (PropertyDefinition property : code.properties().all()) {
            List<String> others = otherValuesOf(property);
            if (others.isEmpty() || !isAtOrBelow(PropertyKey.uniform(property.key()), bound)) {
                continue;
            }
            List<String> readers = new ArrayList<>();
            active.stream()
                    .filter(subject -> code.analysis().isReadBy(property, subject))
                    .forEach(subject -> readers.add(subject.id()));
            // The code that reads it may be one that no subject is known to lead to.
            readers.add("");
            Step.Priority priority =
                    property.constants().isEmpty() ? Step.Priority.SUPPLEMENTARY : Step.Priority.FURTHER;
            for (String reader : readers) {
                others.forEach(value -> steps.add(
                        Step.of(values.change(property.key(), value), reader).as(priority)));
            }
        }
    }

    private List<String> otherValuesOf(PropertyDefinition property) {
        if ((property.constants().isEmpty() && property.type() != String.class)
                || !code.analysis().isUsed(property)) {
            return List.of();
        }
        List<String> all = property.type() == String.class
                ? values.namedIn(code.analysis().usages().of(property.key()))
                : property.constants();
        return all.stream().filter(value -> !property.isDefault(value)).toList();
    }

    /** The binder does not ask for the keys of a nested object if no source has any of them. */
    private static boolean isAtOrBelow(String key, Set<String> asked) {
        for (int end = key.length(); end > 0; end = key.lastIndexOf('.', end - 1)) {
            if (asked.contains(key.substring(0, end))) {
                return true;
            }
        }
        return false;
    }

    /** The environment does not see which names the code looks for among the active profiles. */
    private void addProfilesAndPlatforms(List<MethodModel> methods, String reader, List<Step> steps) {
        boolean listsProfiles = methods.stream()
                .flatMap(method -> method.calls().stream())
                .anyMatch(call -> call.target().name().equals("getActiveProfiles"));
        for (MethodModel method : methods) {
            for (String text : listsProfiles ? MethodModel.stringsIn(method.values()) : Set.<String>of()) {
                if (text.matches("[\\w-]+")
                        && where.activity().keys().stream()
                                .noneMatch(read -> read.key().equals(text))) {
                    steps.add(profile(text, reader).further());
                }
            }
            for (Member field : method.fieldsRead()) {
                if (field.owner().equals(CloudPlatform.class.getName())
                        && !field.name().equals("NONE")) {
                    steps.add(Step.of(new Change.Platform(field.name()), reader).further());
                }
            }
        }
    }

    private List<SubjectNode> activeSubjects() {
        return code.subjectsOf(where.run()).stream()
                .filter(SubjectNode::isActive)
                .toList();
    }
}
