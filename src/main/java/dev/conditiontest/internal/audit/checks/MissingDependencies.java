package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Crash;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Tries each optional dependency absent, the alternatives of each auto-configuration together, and then all. */
public final class MissingDependencies {

    private static final Finding.Kind KIND = Finding.Kind.MISSING_DEPENDENCY;

    private final Trials trials;
    private final Runnable exploration;
    private final Set<Exclusion> tried = new HashSet<>();

    /** The exploration follows up what a trial uncovers, while that trial's class loader is still warm. */
    public MissingDependencies(Trials trials, Runnable exploration) {
        this.trials = trials;
        this.exploration = exploration;
    }

    public void run() {
        OptionalDependencies dependencies = new OptionalDependencies(trials);
        List<Artifact> optional = dependencies.all();
        List<OptionalDependencies.Absence> absences = new ArrayList<>();
        optional.forEach(artifact -> absences.addAll(dependencies.absencesOf(artifact, optional)));
        absences.addAll(dependencies.jdkModules());
        if (optional.size() > 1) {
            absences.add(dependencies.absenceOf(optional, "all " + optional.size() + " optional jars"));
        }
        for (SubjectNode root : trials.baseline().run().rootsOf(Role.UNDER_TEST)) {
            List<Artifact> alternatives = alternativesIn(root, optional, dependencies);
            if (alternatives.size() > 1) {
                absences.add(dependencies.absenceOf(
                        alternatives, alternatives.stream().map(Artifact::name).collect(joining(" and "))));
            }
        }
        if (!absences.isEmpty()) {
            Essentials.whyNoIsolation(trials.testClass()).ifPresent(problem -> {
                throw new Mistake("The audit of " + KIND, problem);
            });
        }
        List<Reached> uncovering = trials.uncovering();
        absences.stream()
                .filter(absence -> tried.add(absence.change().exclusion()))
                .forEach(absence -> tryWithout(absence, uncovering));
    }

    /** What the conditions below the auto-configuration name, as far as it can go while that one's own guard stays. */
    private static List<Artifact> alternativesIn(
            SubjectNode root, List<Artifact> optional, OptionalDependencies dependencies) {
        List<ClassPathEntry> guards = root.conditions().stream()
                .filter(condition -> condition.declaration().is("ConditionalOnClass"))
                .flatMap(dependencies::namedBy)
                .flatMap(artifact -> artifact.entries().stream())
                .toList();
        return root.flatten().stream()
                .skip(1)
                .flatMap(SubjectNode::conditionsWithMembers)
                .filter(condition -> condition.declaration().isOnClass())
                .flatMap(dependencies::namedBy)
                .distinct()
                .filter(artifact -> optional.contains(artifact)
                        && Collections.disjoint(
                                dependencies
                                        .absenceOf(List.of(artifact), "")
                                        .change()
                                        .exclusion()
                                        .entries(),
                                guards))
                .toList();
    }

    private void tryWithout(OptionalDependencies.Absence absence, List<Reached> uncovering) {
        Optional<Run> plain = tryFrom(trials.baseline(), absence);
        uncovering.stream()
                .skip(1)
                .filter(from -> mayNotice(from, absence, plain))
                .forEach(from -> tryFrom(from, absence));
        exploration.run();
    }

    /** Whether what the trial uncovered names an absent class, or is given a bean that went with the dependency. */
    private boolean mayNotice(Reached from, OptionalDependencies.Absence absence, Optional<Run> plain) {
        return trials
                        .code()
                        .reachedFrom(from.uncovered().stream()
                                .map(SubjectNode::declaringClass)
                                .toList())
                        .values()
                        .stream()
                        .flatMap(references -> references.classes().stream())
                        .anyMatch(name -> absence.change()
                                .exclusion()
                                .removes(name, trials.code().classPath()))
                || from.uncovered().stream()
                        .flatMap(subject -> from.providersOf(subject).stream())
                        .anyMatch(bean ->
                                trials.baseline().run().bean(bean.name()).isPresent()
                                        && plain.filter(run ->
                                                        run.bean(bean.name()).isEmpty())
                                                .isPresent());
    }

    private Optional<Run> tryFrom(Reached from, OptionalDependencies.Absence absence) {
        Trial trial = from.trial().withClassPath(absence.change(), absence.annotation());
        Scenario scenario = trial.scenario();
        if (scenario.platform()
                .webType()
                .flatMap(type -> type.missingClass(trials.testClass(), scenario.classPath()))
                .isPresent()) {
            trial = trial.withWebType(WebType.NONE);
        }
        String change = "without " + absence.name();
        // The first auto-configuration that crashes hides the others, so the trial goes on without it.
        Deque<String> crashed = new ArrayDeque<>();
        Set<String> left = new LinkedHashSet<>();
        Function<Crash, Verdict> judge = crash -> {
            Verdict verdict = !left.isEmpty() && crash.failure().missingClass().isEmpty()
                    ? crash.inconclusive("the others need what was left out.")
                    : crash.judge(
                            KIND, culprit -> "Without " + absence.name() + " the application fails to start:", true);
            verdict.faults().stream()
                    .filter(fault -> crash.failure().missingClass().isPresent())
                    .flatMap(fault -> crash.run().rootOf(Names.classOf(fault.subject())).stream())
                    .filter(root -> root.role() == Role.UNDER_TEST)
                    .forEach(root -> crashed.add(root.subject().className()));
            return verdict;
        };
        Optional<Run> first = trials.explore(KIND, from, change, trial, judge);
        while (!crashed.isEmpty()
                && left.add(crashed.peek())
                && left.size() < scenario.classesOf(Role.UNDER_TEST).size()) {
            Trial rest = trial.excluding(left);
            trials.attempt(
                    KIND,
                    from.trial().nameOf(change + " and " + Names.withoutPackage(crashed.remove())),
                    rest,
                    run -> trials.judgeCrash(run, rest, from, judge));
        }
        return first;
    }
}
