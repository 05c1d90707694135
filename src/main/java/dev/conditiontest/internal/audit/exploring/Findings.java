package dev.conditiontest.internal.audit.exploring;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.ForgottenProperties;
import dev.conditiontest.internal.audit.judging.Judge;
import dev.conditiontest.internal.audit.judging.Judgement;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.Reduction;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Results;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.model.Activity;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;

/** Has each trial judged, and gives each fault to the check whose change breaks the application. */
final class Findings {

    private final Observations seen;
    private final TrialEngine engine;
    private final Judge judge;
    private final Results results;
    private final Map<Change, Offer> offers = new LinkedHashMap<>();
    private final Set<Change> counted = new HashSet<>();
    private final Set<Set<Change>> judgedCrashes = new HashSet<>();
    private final List<Pending> pending = new ArrayList<>();

    /** A step, and the check that it came from. */
    private record Offer(VaryingCheck check, Step step) {

        /** Which check answers for a change that several offer must not depend on the order of trials. */
        static final Comparator<Offer> PRECEDENCE = Comparator.comparingInt(
                        (Offer one) -> one.step().changes().size())
                .thenComparing(one -> one.check().name(), Comparator.reverseOrder());
    }

    /** A fault waits until it is known where its culprit is active. */
    private record Pending(VaryingCheck check, String name, Crash crash) {}

    Findings(Observations seen, TrialEngine engine, Judge judge, Results results) {
        this.seen = seen;
        this.engine = engine;
        this.judge = judge;
        this.results = results;
    }

    void noteOffer(VaryingCheck check, Step step) {
        for (Change change : step.changes()) {
            offers.merge(change, new Offer(check, step), BinaryOperator.minBy(Offer.PRECEDENCE));
            if (step.priority() != Step.Priority.SUPPLEMENTARY) {
                counted.add(change);
            }
        }
    }

    Set<Change> offeredChanges() {
        return offers.keySet();
    }

    /** What a supplementary change leads to is supplementary too. */
    TrialEngine.Budget budgetFor(Trial trial) {
        boolean isSupplementary =
                trial.changes().stream().anyMatch(change -> offers.containsKey(change) && !counted.contains(change));
        return isSupplementary ? TrialEngine.Budget.SUPPLEMENTARY : TrialEngine.Budget.CHANGES;
    }

    /** For the trial of one step. */
    Judgement judge(VaryingCheck check, String name, TrialResult result) {
        Judgement judgement = judge.judge(result);
        judgedCrashes.add(judgement.decisive().asSet());
        record(check, name, judgement);
        return judgement;
    }

    /**
     * For a trial of many changes. If it does not start, it is reported under the name of the changes that keep it from
     * that.
     */
    Judgement judgeRow(VaryingCheck check, String name, TrialResult result) {
        if (result instanceof TrialResult.OverBudget) {
            results.noteUntried(check, name, false);
        }
        boolean isQuickToRepeat = result instanceof TrialResult.Refused
                || result instanceof TrialResult.Exited
                || result instanceof TrialResult.NotSetUp;
        Judgement judgement = judge.judge(isQuickToRepeat ? fewestThatEndAlike(result) : result);
        boolean isNew = judgement.result() instanceof TrialResult.Started
                || judgedCrashes.add(judgement.decisive().asSet());
        if (isNew && !(result instanceof TrialResult.OverBudget) && !lacksTheClassOfABean(judgement.result())) {
            record(
                    check,
                    judgement.decisive().equals(result.trial())
                            ? name
                            : judgement.decisive().describe(),
                    judgement);
        }
        return judgement;
    }

    /** Reports the faults that have been waiting. */
    void report() {
        pending.forEach(one -> results.guard(one.check(), () -> report(one)));
        pending.clear();
    }

    private void record(VaryingCheck check, String name, Judgement judgement) {
        if (judgement.fault().isPresent()) {
            pending.add(new Pending(check, name, judgement.fault().get()));
            goOnWithoutTheCulprit(check, name, judgement.fault().get());
            goOnWithDummyValues(check, name, judgement.fault().get());
        } else if (judgement.doubt().isEmpty()) {
            results.add(check, name, Optional.of(judgement.result()), Verdict.SOUND);
        } else if (!isNoValidApplication(judgement)) {
            results.add(
                    check,
                    name,
                    Optional.of(judgement.result()),
                    judgement.doubt().get());
        }
    }

    /** No condition asks for a supplementary change. If no application could make it, nothing is left unverified. */
    private boolean isNoValidApplication(Judgement judgement) {
        Verdict.Reason reason = judgement.doubt().orElseThrow().reason();
        return (reason == Verdict.Reason.REJECTED || reason == Verdict.Reason.OTHER_CODE)
                && budgetFor(judgement.decisive()) == TrialEngine.Budget.SUPPLEMENTARY;
    }

    private TrialResult fewestThatEndAlike(TrialResult result) {
        Trial fewest = Reduction.of(
                result.trial(),
                fewer -> engine.isFeasibleAsItIs(fewer) && engine.control(fewer).getClass() == result.getClass());
        return engine.control(fewest);
    }

    /** No application has a bean whose class needs a jar that it lacks. */
    private static boolean lacksTheClassOfABean(TrialResult result) {
        return result instanceof TrialResult.NotSetUp notSetUp
                && result.trial().removesClasses()
                && Causes.chain(notSetUp.error()).stream()
                        .anyMatch(cause ->
                                cause instanceof ClassNotFoundException || cause instanceof NoClassDefFoundError);
    }

    /** The first auto-configuration that crashes hides the others that lack the same class or bean. */
    private void goOnWithoutTheCulprit(VaryingCheck check, String name, Crash crash) {
        List<String> excluded = new ArrayList<>();
        crash.trial().all(Change.Excluded.class).forEach(change -> excluded.addAll(change.classNames()));
        Optional<Root> root =
                crash.run().rootOf(Names.classOf(crash.culprit())).filter(found -> found.role() == Role.UNDER_TEST);
        if (root.isEmpty()
                || excluded.contains(root.get().className())
                || !results.options().wants(check.kind())) {
            return;
        }
        excluded.add(root.get().className());
        if (excluded.size() >= seen.code().roots().size() || !othersMayLackTheSame(crash, root.get())) {
            return;
        }
        if (engine.control(crash.trial().with(seen.excluding(excluded))) instanceof TrialResult.Crashed next
                && Crash.of(next, seen).isOnTheWay()
                && (next.failure().missingClass().isPresent()
                        || (next.failure().missingBean().isPresent()
                                && next.failure()
                                        .missingBean()
                                        .equals(crash.failure().missingBean())))
                && !judgedCrashes.contains(next.trial().asSet())) {
            judge(check, name + " and without " + root.get().subject().name(), next);
        }
    }

    /** A forgotten property is only advice, and must not hide a fault behind it. */
    private void goOnWithDummyValues(VaryingCheck check, String name, Crash crash) {
        List<Change.Dummy> dummies = ForgottenProperties.behind(crash, seen, engine);
        if (dummies.isEmpty()) {
            return;
        }
        TrialResult next = engine.control(crash.trial().with(dummies));
        String further = name + " and " + dummies.stream().map(Change::describe).collect(joining(" and "));
        if (next instanceof TrialResult.Started started) {
            seen.add(started);
        } else if (next instanceof TrialResult.Crashed crashed
                && crashed.isThrownByCode()
                && ForgottenProperties.behind(Crash.of(crashed, seen), seen, engine)
                        .isEmpty()) {
            String why = "a dummy value may be what fails. Give the test a @WithProperty for it.\n"
                    + FailureText.causes(crashed.run());
            results.add(check, further, Optional.of(next), new Verdict.Inconclusive(why));
        } else if (!judgedCrashes.contains(next.trial().asSet())) {
            judge(check, further, next);
        }
    }

    private boolean othersMayLackTheSame(Crash crash, Root culprit) {
        Optional<String> missingType = crash.failure().missingBean().map(StartupFailure.BeanProblem::type);
        for (Activity.BeanRequest request : seen.baseline().activity().requests()) {
            if (missingType.equals(Optional.of(request.type()))
                    && seen.code().owns(request.asker().className())) {
                Optional<String> asking = seen.baseline()
                        .run()
                        .rootOf(request.asker().className())
                        .map(Root::className);
                if (!asking.equals(Optional.of(culprit.className()))) {
                    return true;
                }
            }
        }
        return crash.failure().missingClass().isPresent();
    }

    private void report(Pending one) {
        Crash crash = one.crash();
        List<Change> breaking = breakingChanges(crash);
        Offer offer = blamed(crash, breaking)
                .orElseGet(() -> new Offer(
                        one.check(), new Step(one.name(), crash.trial().triggers(), "", Step.Priority.FURTHER)));
        if (!results.options().wants(offer.check().kind())) {
            String why = "it fails for a fault of the kind " + offer.check().kind() + ", which this audit leaves out.\n"
                    + FailureText.causes(crash.run());
            results.add(
                    one.check(),
                    one.name(),
                    Optional.of(crash.result()),
                    new Verdict.Inconclusive(Verdict.Reason.OTHER, why, crash.cause()));
            return;
        }
        Fault fault = crash.asFault(offer.check().headline(offer.step(), crash, seen));
        Optional<Fault> advice = seen.code().isApplication()
                ? ProfileSeverities.adviceOn(fault, crash, ForgottenProperties.behind(crash, seen, engine), seen.code())
                : Optional.empty();
        Fault weighed = advice.orElseGet(() -> Severities.weigh(fault, crash, breaking, seen));
        results.add(offer.check(), one.name(), Optional.of(crash.result()), Verdict.of(weighed));
    }

    /** The changes that the culprit does not need to be active, or else all. */
    private List<Change> breakingChanges(Crash crash) {
        List<Change> fewest =
                crash.trial().triggers().stream().filter(offers::containsKey).toList();
        List<Change> offered = fewest;
        for (Observation where : seen.all()) {
            List<Change> rest = offered.stream()
                    .filter(change -> !where.trial().changes().contains(change))
                    .toList();
            if (!rest.isEmpty() && rest.size() < fewest.size() && where.run().isActive(crash.culprit())) {
                fewest = rest;
            }
        }
        return fewest;
    }

    /** An absent dependency that has a part in the crash, or else the last of the breaking changes. */
    private Optional<Offer> blamed(Crash crash, List<Change> breaking) {
        boolean lostAClass = crash.failure()
                .missingClass()
                .filter(StartupFailure.MissingClass::excluded)
                .isPresent();
        for (Change change : crash.trial().triggers()) {
            boolean isAnAbsence = change instanceof Change.Dependency || change instanceof Change.JdkModule;
            if (isAnAbsence && offers.containsKey(change) && (lostAClass || breaking.contains(change))) {
                return Optional.ofNullable(offers.get(change));
            }
        }
        return breaking.isEmpty()
                ? Optional.empty()
                : Optional.ofNullable(offers.get(breaking.get(breaking.size() - 1)));
    }
}
