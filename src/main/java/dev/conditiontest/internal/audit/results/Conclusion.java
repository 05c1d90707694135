package dev.conditiontest.internal.audit.results;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.text.Secrets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a finished audit comes to: its findings and advice, what it has not shown, and what is wrong with the audit
 * itself.
 */
public final class Conclusion {
    static final String STARTS = "the test's own situation starts";
    private static final String IS_REACHED = "the audit reaches the code under test";
    private static final String IS_CONCLUSIVE = "the audit is conclusive";

    private final Results results;
    private final Acceptances acceptances;
    private final Optional<String> startupFailure;
    private final List<NeverInEffect> neverInEffect;
    private final boolean reachedNothing;
    private final String extent;
    private final Map<String, String> furtherProblems = new LinkedHashMap<>();

    public Conclusion(Results results, Observations seen, int trials) {
        this.results = results;
        this.acceptances = new Acceptances(results, results.options().acceptances());
        this.startupFailure = Optional.empty();
        this.neverInEffect = NeverInEffect.in(seen);
        this.reachedNothing =
                seen.baseline().run().rootsOf(Role.UNDER_TEST).stream().noneMatch(root -> seen.wasActive(root.id()));
        this.extent = Collections.frequency(seen.conditionsReached(), true) + " of "
                + Words.count(seen.conditionsReached().size(), "condition") + " reached in "
                + Words.count(trials, "trial");
    }

    /** For a test whose own situation gave nothing to vary. */
    public Conclusion(Results results, String why) {
        this.results = results;
        this.acceptances = new Acceptances(results, List.of());
        this.startupFailure =
                Optional.of("Expecting the test's own situation to start, so that the audit can vary it, but " + why);
        this.neverInEffect = List.of();
        this.reachedNothing = false;
        this.extent = "Nothing was tried";
    }

    private Conclusion(Conclusion other, Acceptances acceptances) {
        this.results = other.results;
        this.acceptances = acceptances;
        this.startupFailure = other.startupFailure;
        this.neverInEffect = other.neverInEffect;
        this.reachedNothing = other.reachedNothing;
        this.extent = other.extent;
        this.furtherProblems.putAll(other.furtherProblems);
    }

    Conclusion accepting(List<Options.Acceptance> more) {
        return new Conclusion(this, acceptances.and(more));
    }

    Conclusion withProblem(String test, String problem) {
        Conclusion copy = new Conclusion(this, acceptances);
        copy.furtherProblems.put(test, problem);
        return copy;
    }

    boolean isStale(Options.Acceptance acceptance) {
        return acceptances.isStale(acceptance);
    }

    public List<Finding> findings() {
        List<Finding> open = List.copyOf(open(results::counts));
        Map<String, String> problems = problems();
        if (!open.isEmpty()) {
            problems.remove(IS_REACHED);
        }
        if (!problems.isEmpty()) {
            throw new AssertionError(Words.paragraphs(
                    String.join("\n", problems.values()),
                    open.stream().map(Finding::toString).collect(joining("\n\n"))));
        }
        if (!results.inconclusive().isEmpty() || results.leftOutExtras()) {
            System.getLogger(ConditionAudit.class.getName())
                    .log(
                            System.Logger.Level.WARNING,
                            "The audit is incomplete. " + summary() + " Inconclusive: "
                                    + results.inconclusive().stream()
                                            .map(Results.Tried::name)
                                            .toList());
        }
        return open;
    }

    public List<Finding> advice() {
        startupFailure
                .or(() -> results.failures().values().stream().findFirst())
                .ifPresent(problem -> {
                    throw new AssertionError(problem);
                });
        return List.copyOf(open(Reported::isAdvice));
    }

    public Results results() {
        return results;
    }

    public boolean hasStarted() {
        return startupFailure.isEmpty();
    }

    public List<NeverInEffect> neverInEffect() {
        return neverInEffect;
    }

    /** The reason, if the fault is accepted. */
    public Optional<String> acceptanceOf(Reported fault) {
        return acceptances.of(fault).map(Options.Acceptance::reason);
    }

    public List<Reported> open(Predicate<Reported> which) {
        return results.faults().stream()
                .filter(fault -> which.test(fault) && acceptances.of(fault).isEmpty())
                .toList();
    }

    public String summary() {
        int idle = idleNames().size();
        long accepted = results.faults().stream()
                .filter(fault -> acceptances.of(fault).isPresent())
                .count();
        return extent + ". " + Words.count(open(results::counts).size(), "finding") + ", "
                + Words.count(open(fault -> !results.counts(fault)).size(), "piece") + " of advice, "
                + Words.count(results.inconclusive().size(), "inconclusive trial") + "."
                + (accepted == 0 ? "" : " " + accepted + " accepted.")
                + (idle == 0 ? "" : " " + Words.count(idle, "configuration") + " never in effect.")
                + (results.leftOutExtras() ? " " + leftOut() : "");
    }

    public String leftOut() {
        return "The limit on trials left "
                + (results.untriedExtras() == 0 ? "" : Words.count(results.untriedExtras(), "trial") + " and ")
                + Words.count(results.untriedPairs(), "pair") + " of changes untried.";
    }

    /** What the summary has to add. */
    public List<String> remarks() {
        return Stream.of(
                        Stream.of("Never in effect: " + String.join(", ", idleNames()) + ".")
                                .filter(line -> !neverInEffect.isEmpty()),
                        results.remarks().stream(),
                        acceptances.tooWide())
                .flatMap(Function.identity())
                .toList();
    }

    /** What is wrong with the audit itself, by the name of the test that reports it. */
    public Map<String, String> problems() {
        Map<String, String> problems = new LinkedHashMap<>(results.failures());
        startupFailure.ifPresent(failure -> problems.put(STARTS, failure));
        if (results.untried() > 0) {
            problems.put(
                    "the audit is complete",
                    "The limit of " + Words.count(results.options().maxTrials(), "trial")
                            + " cut the audit short, with at least " + results.untried()
                            + " untried. Raise maxTrials, or choose fewer kinds.");
        }
        if (reachedNothing) {
            problems.put(
                    IS_REACHED,
                    Words.paragraphs(
                            "Nothing under test was in effect in any trial that started, so the audit has shown nothing.",
                            neverInEffect.stream().map(NeverInEffect::why).collect(joining("\n\n")),
                            doubts(3)));
        }
        if (results.options().failsOnInconclusive() && (!results.inconclusive().isEmpty() || results.leftOutExtras())) {
            problems.put(
                    IS_CONCLUSIVE,
                    Words.paragraphs(
                            "Expecting every trial to be conclusive. " + summary()
                                    + (results.leftOutExtras() ? " Raise maxTrials." : ""),
                            doubts(Integer.MAX_VALUE)));
        }
        problems.putAll(furtherProblems);
        problems.putAll(acceptances.stale());
        return problems;
    }

    private List<String> idleNames() {
        return neverInEffect.stream()
                .flatMap(one -> Stream.concat(Stream.of(one.name()), one.below().stream()))
                .distinct()
                .toList();
    }

    private String doubts(int most) {
        return results.inconclusive().stream()
                .limit(most)
                .map(one -> "The trial " + one.name() + " is inconclusive: "
                        + Secrets.maskPatterns(one.doubt().orElseThrow().why()))
                .collect(joining("\n"));
    }
}
