package dev.conditiontest.internal.audit.exploring;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Judge;
import dev.conditiontest.internal.audit.judging.Judgement;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.Reduction;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Results;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.SubjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Tries each step that the checks offer, and then pairs of them. A trial that starts may activate more of the code
 * under test, which reads more, and so offers more steps.
 */
public final class Explorer {

    private final List<VaryingCheck> checks;
    private final Observations seen;
    private final TrialEngine engine;
    private final Results results;
    private final Findings findings;
    private final Dependencies dependencies;
    private final Pairs pairs;
    private final Agenda agenda = new Agenda();
    private final Set<Set<Change>> triedTrials = new HashSet<>();
    private final Set<Change> triedChanges = new HashSet<>();
    private final Set<Step> everOffered = new HashSet<>();

    /** The trial that steps with no particular reader start from. It has the starter switched on, if any has. */
    private Optional<Observation> home = Optional.empty();

    private boolean hasBegunFurtherSteps;

    /**
     * Of the checks, the earlier go first: a switch or a web type may bring the real bean that a mock would stand in
     * for.
     */
    public Explorer(List<VaryingCheck> checks, Observations seen, TrialEngine engine, Judge judge, Results results) {
        this.checks = checks;
        this.seen = seen;
        this.engine = engine;
        this.results = results;
        this.findings = new Findings(seen, engine, judge, results);
        this.dependencies =
                new Dependencies(seen, engine, findings, results.options().isQuick());
        this.pairs =
                new Pairs(engine::isFeasibleAsItIs, check -> results.options().wants(check.kind()));
    }

    /** The ids are those that the user accepts. Their faults are looked for even if no step leads to them. */
    public void explore(Collection<String> acceptedIds) {
        try {
            switchTheStarterOn();
            workOff(Agenda.Stage.POSTPONED);
            if (2 * agenda.count(Agenda.Stage.LONG_TAIL) <= engine.remaining(TrialEngine.Budget.CHANGES)) {
                agenda.take(item -> item.stage() == Agenda.Stage.LONG_TAIL)
                        .forEach(item -> agenda.postpone(item, Agenda.Stage.POSTPONED));
            }
            workOff(Agenda.Stage.COMBINATIONS);
            tryPairs(false);
            workOff(Agenda.Stage.LONG_TAIL);
            tryPairs(true);
            results.noteUntriedPairs(pairs.untried());
            findings.report();
            new Replays(checks, seen, engine, findings, results).replay(acceptedIds);
        } finally {
            findings.report();
        }
    }

    /** Removing a jar from a starter that is off would show nothing. */
    private void switchTheStarterOn() {
        Optional<Observation> active = Optional.of(seen.baseline()).filter(this::hasTheStarterOn);
        home = active;
        Set<Step> earlier = offerFrom(seen.baseline(), Set.of());
        while (active.isEmpty()) {
            List<Agenda.Item> switches = new ArrayList<>(
                    agenda.take(item -> seen.code().roots().contains(item.step().reader())));
            if (switches.isEmpty()) {
                break;
            }
            while (active.isEmpty() && !switches.isEmpty()) {
                active = take(switches.remove(0)).filter(this::hasTheStarterOn);
            }
            agenda.putBack(switches);
        }
        if (home.isEmpty()) {
            home = active.or(() -> Optional.of(seen.baseline()));
            offerFrom(home.orElseThrow(), active.isPresent() ? new HashSet<>(everOffered) : earlier);
        }
    }

    private boolean hasTheStarterOn(Observation observed) {
        return seen.code().rootsOf(observed.run()).stream().anyMatch(SubjectNode::isActive);
    }

    private void workOff(Agenda.Stage last) {
        for (Optional<Agenda.Item> next = agenda.takeUpTo(last); next.isPresent(); next = agenda.takeUpTo(last)) {
            Agenda.Item item = next.get();
            if (item.stage().compareTo(Agenda.Stage.COMBINATIONS) < 0 && isACombination(item)) {
                agenda.postpone(item, Agenda.Stage.COMBINATIONS);
            } else if (item.stage() == Agenda.Stage.FURTHER
                    && engine.remaining(TrialEngine.Budget.CHANGES) <= agenda.count(Agenda.Stage.DEPENDENCIES)) {
                agenda.postpone(item, Agenda.Stage.POSTPONED);
            } else if (item.stage() == Agenda.Stage.DEPENDENCIES) {
                takeDependencies(item);
            } else if (item.stage() != Agenda.Stage.COMBINATIONS
                    || !results.options().isQuick()) {
                hasBegunFurtherSteps |= item.stage() != Agenda.Stage.ESSENTIAL;
                take(item);
            }
        }
    }

    private boolean isACombination(Agenda.Item item) {
        boolean startsFromHome = item.from().trial().equals(seen.baseline().trial())
                || home.map(Observation::trial).equals(Optional.of(item.from().trial()));
        return !startsFromHome && (triedChanges.containsAll(item.step().changes()) || addsARivalToAGivenBean(item));
    }

    private static boolean addsARivalToAGivenBean(Agenda.Item item) {
        return item.step().changes().get(0) instanceof Change.Bean rival
                && item.from().trial().all(Change.Bean.class).stream()
                        .anyMatch(given -> given.type().equals(rival.type()));
    }

    /** Both trials of a dependency follow each other, while its class loader is warm. */
    private void takeDependencies(Agenda.Item first) {
        List<Agenda.Item> items = new ArrayList<>(List.of(first));
        items.addAll(agenda.take(item -> item.stage() == Agenda.Stage.DEPENDENCIES));
        results.guard(first.check(), () -> {
            for (Agenda.Item item : dependencies.needingATrialOfTheirOwn(items)) {
                take(item);
                dependencies.tryWithTheFeaturesOn(item);
            }
        });
    }

    /** Gives the trial if it started. */
    private Optional<Observation> take(Agenda.Item item) {
        Optional<Trial> trial = engine.feasible(item.trial());
        if (trial.isEmpty()) {
            return Optional.empty();
        }
        // A property that nothing active reads has not really been tried.
        if (!item.step().reader().isEmpty() || !(item.step().changes().get(0) instanceof Change.Property)) {
            triedChanges.addAll(item.step().changes());
        }
        List<Observation> started = new ArrayList<>();
        if (triedTrials.add(trial.get().asSet())) {
            results.guard(item.check(), () -> run(item, trial.get()).ifPresent(started::add));
        }
        return started.stream().findFirst();
    }

    private Optional<Observation> run(Agenda.Item item, Trial trial) {
        TrialResult result = engine.run(item.name(), trial, findings.budgetFor(trial));
        if (result instanceof TrialResult.OverBudget) {
            boolean isEssential = item.stage() == Agenda.Stage.DEPENDENCIES
                    || (item.stage() == Agenda.Stage.ESSENTIAL && !hasBegunFurtherSteps);
            results.noteUntried(item.check(), item.name(), isEssential);
            return Optional.empty();
        }
        Optional<Verdict> verdict = result instanceof Observation observed
                ? item.check().judge(item.step(), observed, seen)
                : Optional.empty();
        if (verdict.isPresent()) {
            results.add(item.check(), item.name(), Optional.of(result), verdict.get());
        } else {
            Judgement judgement = findings.judge(item.check(), item.name(), result);
            result = judgement.result();
            offerTheRest(item, judgement);
        }
        if (!(result instanceof TrialResult.Started started) || !item.check().leadsOn()) {
            return Optional.empty();
        }
        boolean showsSomethingNew = seen.add(started);
        if (item.stage() != Agenda.Stage.COMBINATIONS
                || !seen.uncoveredBy(started).isEmpty()) {
            addToPairs(item, started);
        }
        // Whatever one change uncovers is tried with it, even if another has uncovered the same.
        if (showsSomethingNew || item.from().trial().equals(seen.baseline().trial())) {
            offerFrom(started, item.earlier());
        }
        return Optional.of(started);
    }

    /** A supplementary step may hold several independent changes, and one that fails must not hide the others. */
    private void offerTheRest(Agenda.Item item, Judgement judgement) {
        List<Change> rest = new ArrayList<>(item.step().changes());
        boolean hasFailed = !(judgement.result() instanceof TrialResult.Started);
        if (hasFailed
                && item.step().priority() == Step.Priority.SUPPLEMENTARY
                && rest.removeAll(judgement.decisive().changes())
                && !rest.isEmpty()) {
            String name = rest.stream().map(Change::describe).collect(joining(", "));
            Step step = new Step(name, rest, item.step().reader(), Step.Priority.SUPPLEMENTARY);
            agenda.add(item.check(), item.checkOrder(), step, item.from(), item.earlier());
        }
    }

    private void addToPairs(Agenda.Item item, Observation started) {
        // With the first bean of its type, a primary one is a pair already.
        boolean hasAPrimaryBean = started.trial().all(Change.Bean.class).stream()
                .anyMatch(bean -> bean.role() == Change.Bean.Role.PRIMARY);
        if (results.options().isQuick()
                || hasAPrimaryBean
                || started.trial().all(Change.Dependency.class).size() > 1) {
            return;
        }
        Set<String> before = seen.activeIn(home.orElse(seen.baseline()));
        Set<String> lost = new HashSet<>(before);
        lost.removeAll(seen.activeIn(started));
        boolean switchesMuchOff = lost.size() > 1 && 2 * lost.size() >= before.size();
        boolean isSupplementary = findings.budgetFor(started.trial()) == TrialEngine.Budget.SUPPLEMENTARY;
        pairs.add(new Pairs.Candidate(
                item.check(),
                started.trial(),
                switchesMuchOff,
                isSupplementary,
                agenda.rankOf(item.step().changes().get(0))));
    }

    /** Gives the steps that have been offered on the way to the trial, and from it. */
    private Set<Step> offerFrom(Observation from, Set<Step> earlier) {
        Set<Step> offered = new HashSet<>(earlier);
        for (VaryingCheck check : checks) {
            if (results.options().wants(check.kind()) || check.kind() != Finding.Kind.MISSING_DEPENDENCY) {
                results.guard(check, () -> check.steps(from, seen).forEach(step -> offer(check, step, from, offered)));
            }
        }
        return offered;
    }

    private void offer(VaryingCheck check, Step step, Observation from, Set<Step> offered) {
        boolean isForAnyReader = step.reader().isEmpty();
        if (isForAnyReader ? home.isEmpty() || everOffered.contains(step) : !offered.add(step)) {
            return;
        }
        everOffered.add(step);
        findings.noteOffer(check, step);
        // For a kind that the user has left out, a step is worth a trial only if it may uncover something for the
        // others.
        if (results.options().wants(check.kind())
                || (!isForAnyReader && !from.run().isActive(step.reader()))) {
            agenda.add(check, checks.indexOf(check), step, from, offered);
        }
    }

    private void tryPairs(boolean withRepetitions) {
        int room = engine.remaining(TrialEngine.Budget.CHANGES);
        for (Optional<Pairs.Row> row = pairs.next(room, withRepetitions);
                row.isPresent();
                row = pairs.next(room, withRepetitions)) {
            Pairs.Row current = row.get();
            results.guard(current.check(), () -> tryRow(current));
            workOff(Agenda.Stage.COMBINATIONS);
            room = engine.remaining(TrialEngine.Budget.CHANGES);
        }
    }

    private void tryRow(Pairs.Row row) {
        // If anything below throws, the same row must not come again.
        pairs.noteTried(row);
        if (!triedTrials.add(row.trial().asSet())) {
            return;
        }
        Judgement judgement = findings.judgeRow(
                row.check(), row.name(), engine.run(row.name(), row.trial(), TrialEngine.Budget.CHANGES));
        if (judgement.result() instanceof TrialResult.Started started) {
            followUp(row, started);
        } else if (!(judgement.result() instanceof TrialResult.TimedOut)) {
            pairs.noteFailed(row, judgement.decisive());
        }
    }

    /** What only several changes together activate is tried with just those, since the others may hide its crash. */
    private void followUp(Pairs.Row row, Observation started) {
        Set<String> explained = new HashSet<>();
        for (String fact : seen.factsOf(started)) {
            if (seen.isKnown(fact) || explained.contains(fact)) {
                continue;
            }
            Trial fewest = Reduction.of(
                    row.trial(),
                    fewer -> engine.isFeasibleAsItIs(fewer)
                            && engine.control(fewer) instanceof Observation again
                            && (!again.started() || seen.factsOf(again).contains(fact)));
            Observation smallest = (Observation) engine.control(fewest);
            boolean isFirst = triedTrials.add(fewest.asSet());
            if (smallest.started() && seen.add(smallest)) {
                offerFrom(smallest, new HashSet<>(everOffered));
            } else if (!smallest.started()) {
                explained.addAll(seen.factsOf(smallest));
                if (isFirst) {
                    pairs.forbid(findings.judgeRow(row.check(), fewest.describe(), smallest)
                            .decisive());
                }
            }
        }
    }
}
