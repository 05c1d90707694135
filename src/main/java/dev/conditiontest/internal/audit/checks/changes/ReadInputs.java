package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.audit.starter.PropertyTypes;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.CodeMentions;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.cloud.CloudPlatform;
import org.springframework.context.annotation.Condition;

/**
 * The keys, profiles and platforms that the code under test read in one run, each with the values that it tells apart.
 */
final class ReadInputs {
    private static final Pattern SWITCH = Pattern.compile("(?i).*(enabled?|disabled?)");
    private static final Pattern ADDRESS =
            Pattern.compile("(?i).*(ur[il]|endpoint|host|hostname|address|server|broker|node)(e?s)?");

    private final Observation where;
    private final Observations seen;
    private final CodeUnderTest code;
    private final Set<String> allKeys = new HashSet<>();
    private final List<TypedCondition.OnProperty> withValues;

    ReadInputs(Observation where, Observations seen) {
        this.where = where;
        this.seen = seen;
        this.code = seen.code();
        this.withValues = where.run().subjects().stream()
                .flatMap(SubjectNode::conditionsWithMembers)
                .flatMap(condition -> condition.as(TypedCondition.OnProperty.class).stream())
                .filter(named -> !named.wantedValue().isEmpty())
                .toList();
        where.activity().keys().forEach(read -> allKeys.add(read.key()));
        where.run().calls().forEach(call -> call.properties().forEach(read -> allKeys.add(read.key())));
    }

    /** Whether the key's name or its declared type shows it to be a switch. */
    boolean isSwitch(String key) {
        return code.properties()
                .find(key)
                .map(PropertyTypes.Property::isBoolean)
                .orElse(SWITCH.matcher(key).matches());
    }

    /** For a key that an expression or a hand-written condition read. */
    List<String> valuesFor(ConditionNode condition, String key) {
        List<String> own = valuesNamedBy(condition, key);
        if (own.isEmpty() || own.contains("true")) {
            return own;
        }
        // One that refuses the default, and names nothing else, is there for every other value.
        boolean wantsAnyOther =
                own.size() == 1 && condition.mayHaveRefused() && isDefaultIn(condition, key, own.get(0));
        return fitting(
                key,
                Stream.of(
                                own.stream(),
                                namedByUnreached(key),
                                wantsAnyOther
                                        ? Stream.of(own.contains("none") ? "other" : "none")
                                        : Stream.<String>empty())
                        .flatMap(Function.identity())
                        .toList());
    }

    /** A condition that has not run offers no trial of its own. */
    private Stream<String> namedByUnreached(String key) {
        return code.subjectsOf(where.run()).stream()
                .flatMap(SubjectNode::conditionsWithMembers)
                .filter(other -> !other.hasVerdict())
                .flatMap(other -> other
                        .as(TypedCondition.OnExpression.class)
                        .map(expression -> NamedValues.inExpression(expression.text(), key))
                        .or(() -> other.as(TypedCondition.OnProperty.class)
                                .map(named -> named.keys().contains(key)
                                                && !named.wantedValue().isEmpty()
                                        ? List.of(named.wantedValue())
                                        : List.of()))
                        .orElseGet(() -> NamedValues.inCode(
                                codeOf(other),
                                code.codeOf(Object.class.getName(), ""),
                                key,
                                allKeys,
                                this::constantsOf))
                        .stream());
    }

    private boolean isDefaultIn(ConditionNode condition, String key, String value) {
        return condition
                .as(TypedCondition.OnExpression.class)
                .map(expression -> expression.text().contains("${" + key + ":" + value + "}"))
                .orElseGet(() -> codeOf(condition).stream()
                        .anyMatch(method -> Collections.indexOfSubList(method.sequence(), List.of(key, value)) >= 0));
    }

    private List<String> valuesNamedBy(ConditionNode condition, String key) {
        return fitting(
                key,
                condition
                        .as(TypedCondition.OnExpression.class)
                        .map(expression -> NamedValues.inExpression(expression.text(), key))
                        .orElseGet(() -> {
                            List<String> named = inCode(
                                    codeOf(condition),
                                    key,
                                    where.activity().keys().stream()
                                            .filter(read -> read.key().equals(key)
                                                    && code.owns(read.asker().className()))
                                            .map(Activity.KeyRead::asker)
                                            .findFirst());
                            // An annotation of the starter's own holds the key, and beside it the value.
                            List<String> attributes = condition.declaration().attributes().values().stream()
                                    .flatMap(List::stream)
                                    .toList();
                            return !named.isEmpty()
                                            || attributes.stream()
                                                    .noneMatch(text -> !text.isEmpty() && key.contains(text))
                                    ? named
                                    : attributes.stream()
                                            .filter(text -> text.matches("[\\w-]+") && !key.contains(text))
                                            .sorted()
                                            .toList();
                        }));
    }

    /**
     * Those that suit the key's declared type, with the rest of that type's values. A spelling that code names comes
     * first.
     */
    List<String> fitting(String key, List<String> named) {
        Optional<PropertyTypes.Property> known = code.properties().find(key);
        List<String> constants = known.map(PropertyTypes.Property::constants)
                .orElse(named.isEmpty() && isSwitch(key) ? PropertyTypes.constantsOf(Boolean.class) : List.of());
        Set<String> spelt = new HashSet<>();
        return Stream.concat(
                        named.stream()
                                .filter(value -> constants.isEmpty()
                                        ? known.filter(property -> Number.class.isAssignableFrom(property.type())
                                                        && !value.matches("\\d+"))
                                                .isEmpty()
                                        : constants.stream()
                                                .anyMatch(constant -> Names.uniformKey(constant)
                                                        .equals(Names.uniformKey(value)))),
                        constants.stream())
                .filter(value -> spelt.add(Names.uniformKey(value)))
                .toList();
    }

    /** What bean methods, listeners and the like read, by way of the environment or of a bound object. */
    Stream<Step> keysOutsideConditions() {
        Stream<Step> read = where.activity().keys().stream()
                .filter(one -> !one.isBinding() || code.owns(one.asker().className()))
                .flatMap(one -> seen.readerOf(one.asker(), where).stream()
                        .filter(reader -> !isCondition(one.asker().className()))
                        .flatMap(reader -> fitting(
                                        one.key(),
                                        !one.type().isEmpty()
                                                ? constantsOf(one.type())
                                                : inCode(
                                                        code.codeFrom(
                                                                Names.classOf(reader),
                                                                reader.replaceFirst("[^#]*#?", "")),
                                                        one.key(),
                                                        Optional.of(one.asker())))
                                .stream()
                                .map(value -> Step.of(new Change.Property(one.key(), value), reader))));
        Map<CodeMentions.Use, Set<String>> users = new LinkedHashMap<>();
        code.subjectsOf(where.run()).stream()
                .filter(SubjectNode::isActive)
                .forEach(subject -> code.codeOf(subject).stream()
                        .flatMap(method -> method.calls().stream())
                        .filter(use -> !Jdk.ownsPackageOf(use.owner()))
                        .forEach(use -> users.computeIfAbsent(use, key -> new TreeSet<>())
                                .add(subject.id())));
        Set<String> bound = where.activity().keys().stream()
                .filter(Activity.KeyRead::isBinding)
                .map(one -> PropertyKey.uniform(one.key()))
                .collect(toSet());
        Stream<Step> used = code.properties().all().stream()
                .filter(property -> !property.constants().isEmpty()
                        && property.accessor().isPresent()
                        && bound.stream()
                                .anyMatch(key -> (PropertyKey.uniform(property.key()) + ".").startsWith(key + ".")))
                .flatMap(property -> {
                    List<String> readers = users.keySet().stream()
                            .filter(property::isReadBy)
                            .flatMap(use -> users.getOrDefault(use, Set.of()).stream())
                            .distinct()
                            .toList();
                    // Also for no reader, or each trial that takes the readers away would offer it as new.
                    return Stream.concat(readers.stream(), Stream.of("").filter(nobody -> code.usesAtAll(property)))
                            .flatMap(reader -> property.constants().stream()
                                    .filter(value -> !property.defaultValue()
                                            .map(Names::uniformKey)
                                            .equals(Optional.of(Names.uniformKey(value))))
                                    .map(value -> Step.of(
                                            new Change.Property(property.key(), spelling(property.key(), value)),
                                            reader)));
                });
        return Stream.concat(read, used);
    }

    /** Those that the environment was asked for, and those that code compares the active ones with. */
    Stream<Step> profiles() {
        Stream<Step> asked = where.activity().profiles().stream()
                .flatMap(read ->
                        seen.readerOf(read.asker(), where).stream().map(reader -> profile(read.name(), reader)));
        return Stream.concat(
                asked,
                withCode()
                        .flatMap(reader -> reader.getValue().stream()
                                .filter(method -> method.calls().stream()
                                        .anyMatch(call -> call.name().equals("getActiveProfiles")))
                                .flatMap(method -> reader.getValue().stream())
                                .flatMap(method -> method.strings().stream())
                                .filter(text -> text.matches("[\\w-]+") && !allKeys.contains(text))
                                .map(name -> profile(name, reader.getKey()))));
    }

    Stream<Step> platforms() {
        return withCode()
                .flatMap(reader -> reader.getValue().stream()
                        .flatMap(method -> method.calls().stream())
                        .filter(use -> use.owner().equals(CloudPlatform.class.getName())
                                && use.name().matches("[A-Z_]+")
                                && !use.name().equals("NONE"))
                        .map(use -> Step.of(new Change.Platform(use.name()), reader.getKey())));
    }

    /** Any profile ends the default one. */
    Step profile(String name, String reader) {
        EnvironmentSnapshot own = seen.baseline().inspection().environment();
        return Step.of(
                new Change.Profile(
                        name.equals("default") ? "other" : name,
                        code.scenario().profiles().isEmpty() ? own.profiles() : List.of()),
                reader);
    }

    /** As a condition under test spells the value, since conditions do not relax it. */
    String spelling(String key, String value) {
        return namedByConditions(key).stream()
                .filter(named -> Names.uniformKey(named).equals(Names.uniformKey(value)))
                .findFirst()
                .orElse(value);
    }

    List<String> namedByConditions(String key) {
        return withValues.stream()
                .filter(other -> other.keys().contains(key))
                .map(TypedCondition.OnProperty::wantedValue)
                .distinct()
                .toList();
    }

    private List<String> inCode(List<CodeMentions> methods, String key, Optional<Activity.Asker> asker) {
        CodeMentions asking = asker.map(one -> code.codeOf(one.className(), one.method()))
                .orElse(code.codeOf(Object.class.getName(), ""));
        List<CodeMentions> all =
                Stream.concat(methods.stream(), Stream.of(asking)).distinct().toList();
        List<String> named = NamedValues.inCode(all, asking, key, allKeys, this::constantsOf);
        // The audit makes up no address and no credential.
        return named.isEmpty()
                        && all.stream().anyMatch(method -> NamedValues.isOnlyTested(method, key))
                        && !ADDRESS.matcher(key).matches()
                        && !Secrets.isSecret(key, key)
                ? List.of(code.properties().someValue(key))
                : named;
    }

    private List<String> constantsOf(String type) {
        return code.types().load(type).map(PropertyTypes::constantsOf).orElse(List.of());
    }

    private boolean isCondition(String className) {
        return code.types().isSubtype(className, Condition.class.getName());
    }

    private List<CodeMentions> codeOf(ConditionNode condition) {
        return code.types().withSupertypes(condition.conditionClass()).stream()
                .filter(code::owns)
                .flatMap(type -> Stream.of("matches", "getMatchOutcome", "<init>", "<clinit>")
                        .flatMap(method -> code.codeFrom(type, method).stream()))
                .toList();
    }

    /** The subjects whose hand-written conditions or bean methods ran, each with that code. */
    private Stream<Map.Entry<String, List<CodeMentions>>> withCode() {
        return Stream.concat(
                seen.conditionsIn(where)
                        .filter(one ->
                                one.condition().hasVerdict() && one.condition().is(TypedCondition.Other.class))
                        .map(one -> Map.entry(one.subject().id(), codeOf(one.condition()))),
                code.subjectsOf(where.run()).stream()
                        .filter(SubjectNode::isActive)
                        .map(subject -> Map.entry(subject.id(), code.codeOf(subject))));
    }
}
