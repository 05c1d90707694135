package dev.conditiontest.internal.audit.exploring;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.SeenCondition;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.spring.declarations.CodeMentions;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What each step that started did, and from that, whom it concerns. Two steps can hide each other only through those.
 */
final class Effects {
    /** Up to here, every two keys that one method reads get a trial of their own. */
    private static final int MOST_SETTINGS_KEPT_APART = 12;

    private final Observations seen;
    private final Map<Set<Change>, Made> made = new LinkedHashMap<>();
    private final Map<Set<Change>, Set<String>> readers = new HashMap<>();
    private final Map<String, Set<String>> needingOne = new HashMap<>();
    private final Map<String, Set<String>> needingAny = new HashMap<>();
    private final Map<String, Set<String>> asking = new HashMap<>();
    private final Map<String, Set<String>> provided = new HashMap<>();
    private final Map<String, Set<String>> parents = new HashMap<>();
    private final Map<String, Set<String>> readersByInput = new HashMap<>();
    private final Map<String, Set<String>> deciding = new HashMap<>();

    /**
     * One step, as far as it can be seen in its own run. Beans count under each of their types and under their name.
     *
     * @param way the steps that led to it, and itself
     * @param switched the subjects that it put into or out of effect
     * @param hidden those below a class that it put out of effect
     * @param changed of which there are more or fewer beans
     * @param added of which there is a new bean, even if that replaces another
     * @param scarce of which it took a bean and left one at most
     */
    private record Made(
            VaryingCheck check,
            Trial trial,
            List<Set<Change>> way,
            Set<String> switched,
            Set<String> turnedOn,
            Set<String> hidden,
            Set<String> changed,
            Set<String> added,
            Set<String> scarce) {
        boolean isInert() {
            return switched.isEmpty() && changed.isEmpty();
        }
    }

    /**
     * A step with whom it concerns.
     *
     * @param switchable the subjects that it switches, or may switch together with another step
     * @param watchers those, and all that may crash or change because of it
     * @param influenced the watchers, and those that only collect what it adds
     * @param needed the subjects that must be in effect for it to count
     * @param isOneOfMany whether it changes no bean, and is among so many such steps of its readers that they must
     *     share trials
     */
    record Effect(
            VaryingCheck check,
            Trial trial,
            List<Set<Change>> way,
            Set<String> switchable,
            Set<String> hidden,
            Set<String> watchers,
            Set<String> influenced,
            Set<String> needed,
            boolean isOneOfMany) {}

    Effects(Observations seen) {
        this.seen = seen;
        learn(seen.baseline());
    }

    void noteReader(Trial trial, String reader) {
        if (!reader.isEmpty()) {
            readers.computeIfAbsent(trial.asSet(), key -> new HashSet<>()).add(reader);
            note(readersByInput, trial.changes().get(trial.changes().size() - 1).input(), reader);
        }
    }

    void add(VaryingCheck check, Observation from, Observation result) {
        learn(result);
        if (result.trial().all(Change.Bean.class).anyMatch(bean -> bean.role() == Change.Bean.Role.PRIMARY)) {
            // With the first bean of its type, it is a pair already.
            return;
        }
        Set<String> before = active(from);
        Set<String> after = active(result);
        Set<String> turnedOn = after.stream().filter(id -> !before.contains(id)).collect(toSet());
        Set<String> turnedOff =
                before.stream().filter(id -> !after.contains(id)).collect(toSet());
        Set<String> hidden = seen.code().subjectsOf(from.run()).stream()
                .filter(subject -> turnedOff.contains(subject.id()))
                .flatMap(subject -> subject.flatten().stream().skip(1))
                .map(SubjectNode::id)
                .filter(id -> !after.contains(id))
                .collect(toSet());
        Map<String, Long> had = counts(from);
        Map<String, Long> has = counts(result);
        // A bean that another has replaced counts as changed only by name.
        Set<String> changed = union(had.keySet(), has.keySet()).stream()
                .filter(type -> !Objects.equals(had.get(type), has.get(type)))
                .collect(toSet());
        List<Set<Change>> way =
                new ArrayList<>(Optional.ofNullable(made.get(from.trial().asSet()))
                        .map(Made::way)
                        .orElse(List.of()));
        way.add(result.trial().asSet());
        made.put(
                result.trial().asSet(),
                new Made(
                        check,
                        result.trial(),
                        way,
                        union(turnedOn, turnedOff),
                        turnedOn,
                        hidden,
                        changed,
                        result.run().beans().stream()
                                .filter(bean -> from.run().bean(bean.name()).isEmpty())
                                .flatMap(Effects::keysOf)
                                .collect(toSet()),
                        changed.stream()
                                .filter(type -> has.getOrDefault(type, 0L) < had.getOrDefault(type, 0L)
                                        && has.getOrDefault(type, 0L) <= 1)
                                .collect(toSet())));
        result.trial()
                .all(Change.Dependency.class)
                .filter(absent -> !from.trial().changes().contains(absent))
                .forEach(absent -> usersOf(absent).forEach(user -> noteReader(result.trial(), user)));
    }

    int count() {
        return made.size();
    }

    /** In the order in which they were made. */
    List<Effect> all() {
        Map<String, Long> inert = made.values().stream()
                .filter(Made::isInert)
                .flatMap(step -> readersOf(step).stream())
                .collect(groupingBy(Function.identity(), Collectors.counting()));
        return made.values().stream()
                .map(step -> effectOf(
                        step,
                        step.isInert()
                                && !readersOf(step).isEmpty()
                                && readersOf(step).stream()
                                        .allMatch(reader -> inert.getOrDefault(reader, 0L) > MOST_SETTINGS_KEPT_APART)))
                .toList();
    }

    private Set<String> readersOf(Made step) {
        return readers.getOrDefault(step.trial().asSet(), Set.of());
    }

    private Effect effectOf(Made step, boolean isOneOfMany) {
        // A condition may get to read the input only once another change is there.
        Set<String> inputs = step.trial().changes().stream().map(Change::input).collect(toSet());
        Set<String> reading = union(readersOf(step), union(lookUp(deciding, inputs), lookUp(readersByInput, inputs)));
        Set<String> switchable = union(step.switched(), reading);
        Set<String> types = new HashSet<>(step.changed());
        // What has only read the change, or asks for such a bean, may switch once a second change comes.
        Deque<String> undecided = new ArrayDeque<>(union(reading, lookUp(asking, types)));
        for (Set<String> done = new HashSet<>(step.switched()); !undecided.isEmpty(); ) {
            String subject = undecided.remove();
            if (done.add(subject)) {
                switchable.add(subject);
                types.addAll(provided.getOrDefault(subject, Set.of()));
                undecided.addAll(lookUp(asking, provided.getOrDefault(subject, Set.of())));
            }
        }
        Set<String> watchers = union(
                union(switchable, step.hidden()), union(lookUp(needingOne, types), lookUp(needingAny, step.scarce())));
        Set<String> needed = new HashSet<>(step.turnedOn());
        for (Set<String> above = lookUp(parents, union(reading, step.turnedOn())); needed.addAll(above); ) {
            above = lookUp(parents, above);
        }
        if (step.isInert()
                && step.trial().changes().stream()
                        .allMatch(
                                change -> change instanceof Change.Property && !deciding.containsKey(change.input()))) {
            // A key that no condition reads switches nothing, whatever else changes.
            switchable.clear();
        }
        return new Effect(
                step.check(),
                step.trial(),
                step.way(),
                switchable,
                step.hidden(),
                watchers,
                union(union(watchers, lookUp(needingAny, types)), servedBy(step.added())),
                needed,
                isOneOfMany);
    }

    /** A bean that replaces a default changes no count, and yet hides the crash of a step that takes the default. */
    private Set<String> servedBy(Set<String> added) {
        Set<String> askers = lookUp(asking, added);
        Set<String> types = union(added, lookUp(provided, askers));
        return union(askers, union(lookUp(needingOne, types), lookUp(needingAny, types)));
    }

    private void learn(Observation where) {
        for (Activity.BeanRequest request : where.activity().requests()) {
            Optional<String> own = seen.readerOf(request.asker(), where);
            own.or(() -> Optional.of(request.asker().bean()).filter(bean -> request.isSingle() && !bean.isEmpty()))
                    .ifPresent(
                            consumer -> note(request.isSingle() ? needingOne : needingAny, request.type(), consumer));
        }
        Map<String, Set<String>> collected = collections(where);
        Map<String, List<BeanFacts>> bySubject = where.run().beans().stream().collect(groupingBy(BeanFacts::subjectId));
        for (SubjectNode subject : seen.code().subjectsOf(where.run())) {
            subject.members().forEach(member -> note(parents, member.id(), subject.id()));
            subject.conditionsWithMembers()
                    .flatMap(condition -> new SeenCondition(where, subject, condition).keys())
                    .forEach(key -> note(deciding, new Change.Property(key, "").input(), subject.id()));
            for (SubjectNode member : subject.flatten()) {
                for (BeanFacts bean : bySubject.getOrDefault(member.id(), List.of())) {
                    keysOf(bean).forEach(type -> note(provided, subject.id(), type));
                }
            }
            // Spring finds a bean of the parameter's name with no search by type.
            bySubject.getOrDefault(subject.id(), List.of()).stream()
                    .flatMap(bean -> givenSingly(bean, collected.getOrDefault(bean.name(), Set.of()), where))
                    .forEach(given -> note(needingOne, given, subject.id()));
            where.injectionsInto(subject).stream()
                    .filter(injection -> !injection.type().isEmpty())
                    .forEach(injection -> note(needingOne, injection.type(), subject.id()));
            subject.conditionsWithMembers()
                    .flatMap(condition -> condition.as(TypedCondition.OnBean.class).stream())
                    .flatMap(
                            wanted -> wanted.types().isEmpty() && wanted.names().isEmpty()
                                    ? Stream.of(subject.beanType())
                                    : Stream.concat(wanted.types().stream(), wanted.names().stream()))
                    .forEach(wanted -> note(asking, wanted, subject.id()));
        }
    }

    /** The names of the beans that it was given, other than as one of many. */
    private static Stream<String> givenSingly(BeanFacts consumer, Set<String> collected, Observation where) {
        return where.activity().dependencies().getOrDefault(consumer.name(), Set.of()).stream()
                .filter(name -> collected.isEmpty()
                        || where.run()
                                .bean(name)
                                .filter(given -> !Collections.disjoint(given.types(), collected))
                                .isEmpty());
    }

    /** By a bean's name, the types of which it takes any number. */
    private static Map<String, Set<String>> collections(Observation where) {
        return where.activity().requests().stream()
                .filter(request -> !request.isSingle())
                .collect(groupingBy(
                        request -> request.asker().bean(), Collectors.mapping(Activity.BeanRequest::type, toSet())));
    }

    /** The subjects whose own code names a class that goes with the dependency. */
    private Stream<String> usersOf(Change.Dependency absent) {
        CodeUnderTest code = seen.code();
        Exclusion gone = absent.removal().apply(code.scenario()).exclusion();
        Predicate<String> isGone = name -> gone.removes(name, code.classPath());
        return seen.all().stream()
                .flatMap(where -> code.subjectsOf(where.run()).stream())
                .collect(toMap(SubjectNode::id, Function.identity(), (first, second) -> first))
                .values()
                .stream()
                .filter(subject -> subject.conditionsWithMembers()
                                .flatMap(condition -> condition.as(TypedCondition.OnClass.class).stream())
                                .flatMap(classes -> classes.names().stream())
                                .anyMatch(isGone)
                        || (subject.isMethod()
                                        ? code.codeOf(subject).stream()
                                                .flatMap(method -> method.calls().stream())
                                                .map(CodeMentions.Use::owner)
                                                .distinct()
                                                .flatMap(owner -> code.owns(owner)
                                                                && !code.configurations()
                                                                        .contains(owner)
                                                        ? Stream.concat(
                                                                Stream.of(owner),
                                                                code.referencesOf(owner).classes().stream())
                                                        : Stream.of(owner))
                                        : code.referencesOf(subject.className()).classes().stream())
                                .anyMatch(isGone))
                .map(SubjectNode::id);
    }

    private Set<String> active(Observation where) {
        return seen.code().subjectsOf(where.run()).stream()
                .filter(SubjectNode::isActive)
                .map(SubjectNode::id)
                .collect(toSet());
    }

    /** A composite is not among the beans that it collects. */
    private static Map<String, Long> counts(Observation where) {
        Map<String, Set<String>> collected = collections(where);
        return where.run().beans().stream()
                .flatMap(bean ->
                        keysOf(bean).filter(Predicate.not(collected.getOrDefault(bean.name(), Set.of())::contains)))
                .collect(groupingBy(Function.identity(), Collectors.counting()));
    }

    private static Stream<String> keysOf(BeanFacts bean) {
        return Stream.concat(
                Stream.of(bean.name()), bean.types().stream().filter(type -> !type.equals(Object.class.getName())));
    }

    private static void note(Map<String, Set<String>> index, String key, String value) {
        index.computeIfAbsent(key, unused -> new HashSet<>()).add(value);
    }

    private static Set<String> lookUp(Map<String, Set<String>> index, Set<String> keys) {
        return keys.stream()
                .flatMap(key -> index.getOrDefault(key, Set.of()).stream())
                .collect(toSet());
    }

    private static Set<String> union(Set<String> one, Set<String> other) {
        return Stream.concat(one.stream(), other.stream()).collect(toCollection(HashSet::new));
    }
}
