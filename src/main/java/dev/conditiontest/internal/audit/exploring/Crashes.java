package dev.conditiontest.internal.audit.exploring;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialRunner;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Judge;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Results;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.model.StartupFailure.BeanProblem;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/**
 * Turns crashes into verdicts: cuts each fault down to the changes that cause it, and gives it to the check of the one
 * that breaks.
 */
final class Crashes {
    private final Observations seen;
    private final TrialRunner runner;
    private final Judge judge;
    private final Results results;
    private final Map<Set<Change>, Optional<Crash>> known = new HashMap<>();
    private final Map<Change, Offer> offers = new HashMap<>();
    private final List<Runnable> unsettled = new ArrayList<>();

    /** A step, and the check that it came from. */
    record Offer(VaryingCheck check, Step step) {}

    Crashes(Observations seen, TrialRunner runner, Judge judge, Results results) {
        this.seen = seen;
        this.runner = runner;
        this.judge = judge;
        this.results = results;
    }

    /** Which check answers for a change that several offer must not depend on the order of trials. */
    void note(Offer offer) {
        offer.step()
                .changes()
                .forEach(change -> offers.merge(
                        change,
                        offer,
                        BinaryOperator.minBy(Comparator.comparingInt(
                                        (Offer one) -> one.step().changes().size())
                                .thenComparing(one -> one.check().name(), Comparator.reverseOrder()))));
    }

    Optional<Crash> remember(Observation observed) {
        Optional<Crash> crash = observed.started() ? Optional.empty() : Optional.of(Crash.of(observed, seen));
        known.put(observed.trial().asSet(), crash);
        return crash;
    }

    /** Records an excuse at once. A fault waits until it is known where its culprit is in effect. */
    void judge(VaryingCheck check, String name, Crash crash) {
        Optional<Verdict> excuse = judge.excuse(crash);
        excuse.ifPresentOrElse(
                verdict -> results.add(check, name, Optional.of(crash.trial()), verdict),
                () -> unsettled.add(() -> results.guard(check, () -> report(check, name, crash))));
        if (excuse.isEmpty() && results.options().wants(check.kind())) {
            goOnWithout(check, name, crash);
        }
    }

    void settle() {
        unsettled.forEach(Runnable::run);
        unsettled.clear();
    }

    /** The same crash, with as few changes as the limit on trials lets it be cut down to. */
    Crash reduce(Crash crash) {
        Set<Change> all = crash.trial().asSet();
        Crash smallest = known.values().stream()
                .flatMap(Optional::stream)
                .filter(other -> other.cause().equals(crash.cause())
                        && all.containsAll(other.trial().changes()))
                .min(Comparator.comparingInt(
                                (Crash other) -> other.trial().changes().size())
                        .thenComparing(other -> other.trial().describe()))
                .orElse(crash);
        return crashOf(Reduction.of(
                        smallest.trial(),
                        fewer -> crashOf(fewer)
                                .filter(other -> other.cause().equals(crash.cause()))
                                .isPresent()))
                .orElse(smallest);
    }

    /** Nothing if it starts, or cannot be run. */
    private Optional<Crash> crashOf(Trial trial) {
        if (!known.containsKey(trial.asSet())) {
            rerun(trial);
        }
        return known.getOrDefault(trial.asSet(), Optional.empty());
    }

    /** Runs a part of an earlier trial. With nothing, the changes that were left out stay in what is reported. */
    Optional<Observation> rerun(Trial trial) {
        try {
            Optional<Observation> observed =
                    runner.hasRoom() && runner.feasible(trial).equals(Optional.of(trial))
                            ? Optional.of(runner.run("a control " + trial.describe(), trial))
                            : Optional.empty();
            observed.ifPresent(this::remember);
            return observed;
        } catch (TrialRunner.NoRun none) {
            known.put(trial.asSet(), Optional.empty());
            return Optional.empty();
        }
    }

    /** The first auto-configuration that crashes hides the others that lack the same. */
    private void goOnWithout(VaryingCheck check, String name, Crash crash) {
        List<String> left = new ArrayList<>(crash.trial()
                .all(Change.Exclusion.class)
                .flatMap(exclusion -> exclusion.classNames().stream())
                .toList());
        Optional<Root> root = crash.run()
                .rootOf(Names.classOf(crash.culprit()))
                .filter(found -> found.role() == Role.UNDER_TEST && !left.contains(found.className()));
        boolean othersMayLackIt = crash.failure().missingClass().isPresent()
                || crash.failure()
                        .missingBean()
                        .filter(missing -> seen.baseline().activity().requests().stream()
                                .anyMatch(request -> request.type().equals(missing.type())
                                        && seen.code().owns(request.asker().className())
                                        && !seen.baseline()
                                                .run()
                                                .rootOf(request.asker().className())
                                                .map(Root::className)
                                                .equals(root.map(Root::className))))
                        .isPresent();
        if (root.isPresent()
                && othersMayLackIt
                && left.size() + 1
                        < seen.code().scenario().classesOf(Role.UNDER_TEST).size()) {
            left.add(root.get().className());
            crashOf(crash.trial().with(seen.excluding(left)))
                    .filter(next -> next.isOnTheWay()
                            && (next.failure().missingClass().isPresent()
                                    || next.failure()
                                            .missingBean()
                                            .equals(crash.failure().missingBean()))
                            && !(next.cause() instanceof Cause.Throws))
                    .ifPresent(next -> judge(
                            check, name + " and without " + root.get().subject().name(), next));
        }
    }

    private void report(VaryingCheck trying, String name, Crash whole) {
        Crash crash = whole.trial().changes().stream()
                        .map(offers::get)
                        .anyMatch(offer -> offer != null
                                && results.options().wants(offer.check().kind()))
                ? reduce(whole)
                : whole;
        Offer offer = blamed(crash);
        if (!results.options().wants(offer.check().kind())) {
            results.add(
                    trying,
                    name,
                    Optional.of(whole.trial()),
                    new Verdict.Inconclusive(
                            "it fails for a fault of the kind " + offer.check().kind()
                                    + ", which this audit leaves out.\n" + FailureText.causes(crash.run()),
                            crash.cause()));
        }
        Fault fault = crash.asFault(offer.check().headline(offer.step(), crash, seen));
        // An application that adds a rival to a bean which never promised to back off must choose between them itself.
        List<String> candidates = crash.problem(BeanProblem.Kind.AMBIGUOUS)
                .map(BeanProblem::candidates)
                .orElse(List.of());
        if (crash.trial().all(Change.Bean.class).anyMatch(bean -> candidates.contains(bean.name()))) {
            Cause cause = candidates.stream()
                    .flatMap(bean -> crash.run().bean(bean).stream())
                    .filter(seen.code()::defines)
                    .findFirst()
                    .<Cause>map(rival -> new Cause.Stays(rival.subjectId()))
                    .orElse(fault.cause());
            fault = new Fault(fault.subject(), fault.trigger(), cause, fault.message(), true);
        }
        results.add(offer.check(), name, Optional.of(crash.trial()), Verdict.of(fault));
    }

    /** The last change that the culprit does not need to be in effect, or else the last of all. */
    private Offer blamed(Crash crash) {
        List<Change> offered =
                crash.trial().changes().stream().filter(offers::containsKey).toList();
        List<Change> breaking = seen.all().stream()
                .filter(where -> where.run().isActive(crash.culprit()))
                .map(where -> offered.stream()
                        .filter(change -> !where.trial().changes().contains(change))
                        .toList())
                .filter(rest -> !rest.isEmpty())
                .min(Comparator.comparingInt(List::size))
                .orElse(offered);
        boolean lostAClass = crash.failure()
                .missingClass()
                .filter(StartupFailure.MissingClass::excluded)
                .isPresent();
        return requireNonNull(offers.get(offered.stream()
                .filter(change -> change instanceof Change.Dependency && (lostAClass || breaking.contains(change)))
                .findFirst()
                .orElse(breaking.get(breaking.size() - 1))));
    }
}
