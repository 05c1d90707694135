package dev.conditiontest.internal.audit.judging;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.changes.PropertyKey;
import dev.conditiontest.internal.drivers.BeanDriver;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.EnvironmentSnapshot;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.spring.runs.EnvironmentReader;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** What the trials that started have shown of the code under test. */
public final class Observations {

    private final CodeUnderTest code;
    private final Observation baseline;
    private final BeanDriver beans;
    private final List<Observation> all = new ArrayList<>();
    private final Map<Trial, List<SubjectNode>> uncovered = new HashMap<>();
    private final Set<String> facts = new HashSet<>();
    private final Set<String> active = new HashSet<>();
    private final Map<String, Boolean> conditionsReached = new HashMap<>();
    private final Map<EnvironmentSnapshot, Predicate<String>> heldKeys = new HashMap<>();

    /** The baseline is the trial of the test's own configuration. */
    public Observations(CodeUnderTest code, Observation baseline, Map<String, String> standIns) {
        this.code = code;
        this.baseline = baseline;
        this.beans = new BeanDriver(
                code.types(), code::canName, name -> baseline.run().bean(name).isPresent(), standIns);
        if (!add(baseline)) {
            all.add(baseline);
        }
    }

    public CodeUnderTest code() {
        return code;
    }

    public Observation baseline() {
        return baseline;
    }

    public BeanDriver beans() {
        return beans;
    }

    /** Those that showed something new, in the order in which they were tried. */
    public List<Observation> all() {
        return List.copyOf(all);
    }

    /** The baseline, and each trial that was the first to have some of the code under test active. */
    public List<Observation> uncovering() {
        return all.stream()
                .filter(where -> where.trial().equals(baseline.trial())
                        || !uncoveredBy(where).isEmpty())
                .toList();
    }

    /** The subjects under test that the trial was the first to have active. */
    public List<SubjectNode> uncoveredBy(Observation where) {
        return uncovered.getOrDefault(where.trial(), List.of());
    }

    /** Keeps a trial that started if it shows anything new, and says whether it does. */
    public boolean add(Observation observed) {
        countConditions(observed.run());
        List<SubjectNode> newlyActive = new ArrayList<>();
        for (SubjectNode subject : code.subjectsOf(observed.run())) {
            if (subject.isActive() && active.add(subject.id())) {
                newlyActive.add(subject);
            }
        }
        boolean isNew = facts.addAll(factsOf(observed));
        for (SeenCondition one : conditionsIn(observed)) {
            isNew |= facts.add(one.id()
                    + one.condition().laterBeans()
                    + one.condition().foundBeans().isEmpty());
        }
        if (isNew) {
            all.add(observed);
            uncovered.put(observed.trial(), newlyActive);
        }
        return isNew;
    }

    /** For a trial that no further one builds on. */
    public void countConditions(Run run) {
        code.learnFrom(run);
        for (SubjectNode subject : code.subjectsOf(run)) {
            for (ConditionNode condition : subject.conditions()) {
                boolean isReached = condition.callOutcome() != Outcome.NOT_EVALUATED
                        && condition.outcome() != Outcome.NOT_EVALUATED;
                conditionsReached.merge(
                        subject.id() + condition.annotation() + condition.conditionClass(),
                        isReached,
                        Boolean::logicalOr);
            }
        }
    }

    /** Which subjects under test were active, what their conditions answered, and what their code asked for. */
    public Set<String> factsOf(Observation observed) {
        Set<String> found = new TreeSet<>(activeIn(observed));
        for (SeenCondition one : conditionsIn(observed)) {
            if (one.condition().hasVerdict()) {
                found.add(one.id() + one.condition().outcome());
            }
        }
        for (Activity.KeyRead read : observed.activity().keys()) {
            if (!read.isBinding() && code.owns(read.asker().className())) {
                found.add(read.asker() + read.key());
            }
        }
        for (Activity.ProfileRead read : observed.activity().profiles()) {
            if (code.owns(read.asker().className())) {
                found.add(read.toString());
            }
        }
        return found;
    }

    public boolean isKnown(String fact) {
        return facts.contains(fact);
    }

    /** The ids of the subjects under test that were active there. */
    public Set<String> activeIn(Observation where) {
        return code.subjectsOf(where.run()).stream()
                .filter(SubjectNode::isActive)
                .map(SubjectNode::id)
                .collect(toSet());
    }

    public boolean wasActive(String subjectId) {
        return active.contains(subjectId);
    }

    /** Whether each condition under test was evaluated in some trial. */
    public Collection<Boolean> conditionsReached() {
        return conditionsReached.values();
    }

    /** The conditions under test in one trial, with the members of nested ones. */
    public List<SeenCondition> conditionsIn(Observation where) {
        List<SeenCondition> conditions = new ArrayList<>();
        for (SubjectNode subject : code.subjectsOf(where.run())) {
            subject.conditionsWithMembers()
                    .forEach(condition -> conditions.add(new SeenCondition(where, subject, condition)));
        }
        return conditions;
    }

    /** Each condition under test that passes the filter in some trial, once. */
    public List<SeenCondition> conditions(BiPredicate<SubjectNode, ConditionNode> filter) {
        Map<String, SeenCondition> byId = new LinkedHashMap<>();
        for (Observation where : all) {
            for (SeenCondition one : conditionsIn(where)) {
                if (filter.test(one.subject(), one.condition())) {
                    byId.putIfAbsent(one.id(), one);
                }
            }
        }
        return List.copyOf(byId.values());
    }

    public List<SeenCondition> conditions() {
        return conditions((subject, condition) -> true);
    }

    /**
     * Whether the test, or a file that the trial read, has given the key a value. Then no further trial changes it. An
     * application's own files pin nothing, since a deployment can override them.
     */
    public boolean isPinned(String key, Observation from) {
        if (code.isApplication()
                && baseline.run().settingKeys().stream()
                        .map(PropertyKey::uniform)
                        .anyMatch(PropertyKey.uniform(key)::equals)) {
            return true;
        }
        for (Observation where : List.of(baseline, from)) {
            Predicate<String> isHeld = heldKeys.computeIfAbsent(where.environment(), this::pinnedIn);
            if (isHeld.test(key) || isHeld.test(PropertyKey.successorOf(key))) {
                return true;
            }
        }
        return false;
    }

    private Predicate<String> pinnedIn(EnvironmentSnapshot environment) {
        if (!code.isApplication()) {
            return EnvironmentReader.heldBy(environment);
        }
        return EnvironmentReader.heldBy(environment.only(source ->
                !code.applicationFiles().isOwn(source) && !source.name().equals(EnvironmentSnapshot.DUMMIES)));
    }

    public Change.Excluded excluding(List<String> autoConfigurations) {
        return new Change.Excluded(autoConfigurations, baseline.environment().exclusions());
    }

    /**
     * The subject under test on whose behalf the code asked, or the class if it is no subject's. Nothing for other
     * code.
     */
    public Optional<String> readerOf(Activity.Asker asker, Observation where) {
        Optional<BeanFacts> creating = where.run().bean(asker.bean());
        boolean isOwnClass = !asker.className().isEmpty() && code.owns(asker.className());
        if (creating.filter(code::defines)
                .filter(bean -> isOwnClass || bean.types().contains(asker.className()))
                .isPresent()) {
            return creating.map(BeanFacts::subjectId);
        }
        // Other code may use a class of the jar under test for its own ends.
        if (!isOwnClass
                || !code.analysis().reaches(asker.className())
                || (creating.isPresent() && !isPartOfAnOwnBean(asker, where))) {
            return Optional.empty();
        }
        for (SeenCondition one : conditionsIn(where)) {
            if (one.condition().hasVerdict() && one.condition().conditionClass().equals(asker.className())) {
                return Optional.of(one.subject().id());
            }
        }
        String enclosing = Names.enclosingMethodOf(asker.method());
        return Optional.of(enclosing.equals(asker.method()) ? asker.className() : asker.className() + "#" + enclosing);
    }

    /** Such as a customizer or a post-processor, which runs while another bean is created. */
    private boolean isPartOfAnOwnBean(Activity.Asker asker, Observation where) {
        return where.run().beans().stream()
                        .anyMatch(bean -> code.defines(bean) && bean.types().contains(asker.className()))
                || code.configurations().contains(Names.topLevel(asker.className()))
                || code.configurations().contains(asker.className().replaceFirst("\\$\\d+$", ""));
    }
}
