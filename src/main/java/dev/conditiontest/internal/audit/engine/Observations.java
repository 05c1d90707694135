package dev.conditiontest.internal.audit.engine;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the trials that started have shown of the code under test. */
public final class Observations {
    private final CodeUnderTest code;
    private final List<Observation> all = new ArrayList<>();
    private final Set<String> facts = new HashSet<>();
    private final Set<String> seenInCrashes = new HashSet<>();
    private final Set<String> active = new HashSet<>();
    private final Map<String, Boolean> conditionsReached = new HashMap<>();
    private final Map<String, String> beanNames = new HashMap<>();
    private final Map<String, Boolean> pinned = new HashMap<>();

    /** The first is of the test's own situation. */
    public Observations(CodeUnderTest code, Observation first) {
        this.code = code;
        if (add(first).isEmpty()) {
            all.add(first);
        }
    }

    public CodeUnderTest code() {
        return code;
    }

    public Observation baseline() {
        return all.get(0);
    }

    /** Those that showed something new, in the order in which they were tried. */
    public List<Observation> all() {
        return List.copyOf(all);
    }

    /** The test's own situation, and each that put more of the code under test into effect. */
    public List<Observation> uncovering() {
        return all.stream()
                .filter(where ->
                        where.trial().changes().isEmpty() || !where.uncovered().isEmpty())
                .toList();
    }

    /** Keeps a trial that started, and gives it with what it uncovered, if it shows anything new. */
    public Optional<Observation> add(Observation seen) {
        countConditions(seen.run());
        List<SubjectNode> uncovered = code.subjectsOf(seen.run()).stream()
                .filter(subject -> subject.isActive() && active.add(subject.id()))
                .toList();
        boolean isNew = facts.addAll(factsOf(seen));
        isNew |= facts.addAll(conditionsIn(seen)
                .map(one -> idOf(one)
                        + one.condition().laterBeans()
                        + one.condition().foundBeans().isEmpty())
                .toList());
        Optional<Observation> kept =
                isNew ? Optional.of(new Observation(seen.trial(), seen.inspection(), uncovered)) : Optional.empty();
        kept.ifPresent(all::add);
        if (isNew && mayReadOtherFiles(seen)) {
            pinned.clear();
        }
        return kept;
    }

    /** For a trial that no further one builds on. */
    public void countConditions(Run run) {
        code.learnFrom(run);
        for (SubjectNode subject : code.subjectsOf(run)) {
            subject.conditions()
                    .forEach(condition -> conditionsReached.merge(
                            subject.id() + condition.annotation() + condition.conditionClass(),
                            condition.callOutcome() != Outcome.NOT_EVALUATED
                                    && condition.outcome() != Outcome.NOT_EVALUATED,
                            Boolean::logicalOr));
        }
    }

    /** Which subjects under test were in effect, what their conditions answered, and what their code asked for. */
    public Set<String> factsOf(Observation seen) {
        Activity activity = seen.activity();
        return Stream.of(
                        code.subjectsOf(seen.run()).stream()
                                .filter(SubjectNode::isActive)
                                .map(SubjectNode::id),
                        conditionsIn(seen)
                                .filter(one -> one.condition().hasVerdict())
                                .map(one -> idOf(one) + one.condition().outcome()),
                        activity.keys().stream()
                                .filter(read -> !read.isBinding()
                                        && code.owns(read.asker().className()))
                                .map(read -> read.asker() + read.key()),
                        activity.profiles().stream()
                                .filter(read -> code.owns(read.asker().className()))
                                .map(Object::toString))
                .flatMap(Function.identity())
                .collect(toSet());
    }

    public boolean isKnown(String fact) {
        return facts.contains(fact) || seenInCrashes.contains(fact);
    }

    /** For what was seen in a crash, and need not be looked into again. */
    public void markKnown(Set<String> more) {
        seenInCrashes.addAll(more);
    }

    public boolean wasActive(String subjectId) {
        return active.contains(subjectId);
    }

    /** Whether each condition under test was evaluated in some trial. */
    public Collection<Boolean> conditionsReached() {
        return conditionsReached.values();
    }

    public Stream<SeenCondition> conditionsIn(Observation where) {
        return code.subjectsOf(where.run()).stream()
                .flatMap(subject ->
                        subject.conditionsWithMembers().map(condition -> new SeenCondition(where, subject, condition)));
    }

    /** Each condition under test that passes the filter in some trial, once. */
    public List<SeenCondition> conditions(BiPredicate<SubjectNode, ConditionNode> filter) {
        Set<String> seen = new HashSet<>();
        return all.stream()
                .flatMap(this::conditionsIn)
                .filter(one -> filter.test(one.subject(), one.condition()) && seen.add(idOf(one)))
                .toList();
    }

    public List<SeenCondition> conditions() {
        return conditions((subject, condition) -> true);
    }

    /** Whether the environment has the key without the audit's doing, in which case no trial changes it. */
    public boolean isPinned(String key) {
        return pinned.computeIfAbsent(
                key,
                unused -> all.stream()
                        .filter(Observations::mayReadOtherFiles)
                        .anyMatch(where -> where.heldKeys().test(key)
                                && where.trial().changes().stream()
                                        .map(Change::input)
                                        .noneMatch(new Change.Property(key, "").input()::equals)));
    }

    private static boolean mayReadOtherFiles(Observation where) {
        return where.trial().changes().isEmpty()
                || where.trial().has(Change.Profile.class)
                || where.trial().has(Change.Platform.class);
    }

    public Change.Exclusion excluding(List<String> autoConfigurations) {
        return new Change.Exclusion(
                autoConfigurations, baseline().inspection().environment().exclusions());
    }

    /** An application's own bean of that type, under a name that no other type gets. */
    public Change.Bean ownBean(String type, Optional<Change.Bean.Generic> generic, boolean inParent) {
        String name = beanNames.computeIfAbsent(
                generic.map(Change.Bean.Generic::typeName).orElse(type) + inParent, key -> {
                    String plain = "own" + Names.simple(type).replaceAll("\\W", "");
                    return beanNames.containsValue(plain)
                                    || baseline().run().bean(plain).isPresent()
                            ? plain + (beanNames.size() + 1)
                            : plain;
                });
        return new Change.Bean(type, name, false, generic, inParent, Change.Bean.Role.PLAIN);
    }

    public Change.Bean ownBean(String type) {
        return ownBean(type, Optional.empty(), false);
    }

    private static String idOf(SeenCondition one) {
        return one.subject().id()
                + one.condition().annotation()
                + one.condition().conditionClass()
                + one.condition().declaration().attributes();
    }

    /**
     * The subject under test on whose behalf the code asked, or the class if it is no subject's. Nothing for other
     * code.
     */
    public Optional<String> readerOf(Activity.Asker asker, Observation where) {
        return where.run()
                .bean(asker.bean())
                .filter(code::defines)
                .filter(bean -> code.owns(asker.className()) || bean.types().contains(asker.className()))
                .map(BeanFacts::subjectId)
                .or(() -> Optional.of(asker.className())
                        .filter(name -> !name.isEmpty() && code.owns(name))
                        .map(name -> conditionsIn(where)
                                .filter(one -> one.condition().hasVerdict()
                                        && one.condition().conditionClass().equals(name))
                                .map(one -> one.subject().id())
                                .findFirst()
                                .orElse(name
                                        + asker.method()
                                                .replaceFirst("^lambda\\$(.+)\\$\\d+$|.*", "#$1")
                                                .replaceFirst("#$", ""))));
    }
}
