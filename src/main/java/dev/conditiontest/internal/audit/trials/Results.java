package dev.conditiontest.internal.audit.trials;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.text.Console;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/** The verdicts of an audit, as findings, as advice and as tests. */
public final class Results {

    private static final System.Logger LOG = System.getLogger(ConditionAudit.class.getName());
    private static final String STARTS = "the test's own situation starts";
    private static final String IS_REACHED = "the audit reaches the code under test";

    private final Options options;
    private final List<Tried> tried = new ArrayList<>();
    private final List<String> timedOut = new ArrayList<>();
    private final List<String> remarks = new ArrayList<>();
    private Optional<String> startupFailure = Optional.empty();
    private Reach.Summary reach = new Reach.Summary(0, 0, 0, Map.of());
    private int trials;
    private int untried;
    private int untriedAdvice;

    private record Tried(Finding.Kind kind, String name, Verdict verdict) {}

    public Results(Options options) {
        this.options = options;
    }

    void add(Finding.Kind kind, String name, Verdict verdict) {
        tried.add(new Tried(kind, name, verdict));
    }

    void didNotStart(String why) {
        startupFailure =
                Optional.of("Expecting the test's own situation to start, so that the audit can vary it, but " + why);
    }

    void noteUntried(boolean wasForAdvice) {
        untried += wasForAdvice ? 0 : 1;
        untriedAdvice += wasForAdvice ? 1 : 0;
    }

    void noteTimedOut(String trial) {
        timedOut.add(trial);
    }

    void remark(String text) {
        remarks.add(text);
    }

    void finish(Reach.Summary summary, int runs) {
        reach = summary;
        trials = runs - 1;
    }

    public List<Finding> findings() {
        List<Finding> open = open(this::counts);
        Map<String, String> problems = problems();
        if (!open.isEmpty()) {
            problems.remove(IS_REACHED);
        }
        if (!problems.isEmpty()) {
            throw new AssertionError(Words.paragraphs(
                    String.join("\n", problems.values()),
                    open.stream().map(Finding::toString).collect(joining("\n\n"))));
        }
        if (!timedOut.isEmpty()) {
            LOG.log(System.Logger.Level.WARNING, "The audit is incomplete. These trials timed out: " + timedOut);
        }
        return open;
    }

    public List<Finding> advice() {
        startupFailure.ifPresent(problem -> {
            throw new AssertionError(problem);
        });
        return open(Fault::isAdvice);
    }

    public Stream<DynamicNode> tests(String auditor) {
        List<DynamicNode> nodes = new ArrayList<>();
        if (startupFailure.isEmpty()) {
            nodes.add(test(STARTS, "", ""));
            tried.stream()
                    .collect(Collectors.groupingBy(
                            Tried::kind, TreeMap::new, Collectors.mapping(this::test, Collectors.toList())))
                    .forEach((kind, tests) -> nodes.add(DynamicContainer.dynamicContainer(kind.name(), tests)));
            reach.inactive()
                    .forEach((name, why) -> nodes.add(
                            test(name + " is audited", "", "It was in effect in no trial that started:\n\n" + why)));
            nodes.add(test(summary(), "", ""));
            Stream<String> advice = open(fault -> !counts(fault)).stream()
                    .map(one -> "Advice, " + one.kind() + " in " + one.subject() + ":\n"
                            + one.message().indent(2).stripTrailing());
            Console.println(Stream.of(Stream.of("Audit in " + auditor + ": " + summary()), remarks.stream(), advice)
                    .flatMap(Function.identity())
                    .collect(joining("\n")));
        }
        problems().forEach((name, problem) -> nodes.add(test(name, problem, "")));
        return nodes.stream();
    }

    private String summary() {
        int advice = open(fault -> !counts(fault)).size();
        return reach.reached() + " of " + Words.count(reach.conditions(), "condition") + " reached in "
                + Words.count(trials, "trial") + ". "
                + Words.count(open(this::counts).size(), "finding") + ", " + Words.count(advice, "piece")
                + " of advice, "
                + Words.count(
                        tried.stream()
                                .filter(one -> !one.verdict().doubt().isEmpty())
                                .count(),
                        "inconclusive trial")
                + "."
                + (untriedAdvice == 0 ? "" : " The limit on trials left " + untriedAdvice + " for advice untried.");
    }

    private DynamicTest test(Tried trial) {
        List<Fault> faults =
                trial.verdict().faults().stream().filter(this::counts).toList();
        String failure = faults.stream()
                .filter(fault -> isFirstOfItsCause(fault) && acceptanceOf(fault).isEmpty())
                .map(fault ->
                        fault.kind() + " in " + fault.subject() + "\nTrial: " + trial.name() + "\n\n" + fault.message())
                .collect(joining("\n\n"));
        String doubt = faults.stream()
                .findFirst()
                .map(fault -> acceptanceOf(fault)
                        .map(acceptance -> "Accepted: " + acceptance.reason())
                        .orElseGet(() -> "The same cause as in \"" + trialOf(firstOfCause(fault)) + "\"."))
                .orElse(
                        trial.verdict().doubt().isEmpty()
                                ? ""
                                : "Inconclusive: " + trial.verdict().doubt());
        return test(trial.name(), failure, doubt);
    }

    /** What is wrong with the audit itself, by the name of the test that reports it. */
    private Map<String, String> problems() {
        Map<String, String> problems = new LinkedHashMap<>();
        if (startupFailure.isPresent()) {
            problems.put(STARTS, startupFailure.get());
            return problems;
        }
        if (untried > 0) {
            problems.put(
                    "the audit is complete",
                    "The limit of " + Words.count(options.maxTrials(), "trial") + " cut the audit short, with at least "
                            + untried + " untried. Raise maxTrials, or choose fewer kinds.");
        }
        if (reach.inactive().size() == reach.autoConfigurations()) {
            problems.put(
                    IS_REACHED,
                    Words.paragraphs(
                            "Nothing under test was in effect in any trial that started, so the audit has shown nothing.",
                            String.join("\n\n", reach.inactive().values()),
                            tried.stream()
                                    .filter(one -> !one.verdict().doubt().isEmpty())
                                    .limit(3)
                                    .map(one -> "The trial " + one.name() + ": "
                                            + one.verdict().doubt())
                                    .collect(joining("\n"))));
        }
        for (Options.Acceptance acceptance : options.acceptances()) {
            if (options.kinds().contains(acceptance.kind())
                    && untried + untriedAdvice == 0
                    && faults().noneMatch(acceptance::covers)) {
                String what = acceptance.kind() + " in " + acceptance.subject();
                List<String> subjects = faults().flatMap(
                                fault -> Stream.of(fault.subject(), Names.withoutPackage(fault.subject())))
                        .toList();
                problems.put(
                        "accepted " + what,
                        "The acceptance of " + what + " (" + acceptance.reason() + ") matches no finding. Remove it."
                                + NearNames.suggestion(acceptance.subject(), subjects));
            }
        }
        return problems;
    }

    private boolean counts(Fault fault) {
        return !fault.isAdvice() || options.isStrict();
    }

    private List<Finding> open(Predicate<Fault> which) {
        return faults().filter(fault -> which.test(fault)
                        && isFirstOfItsCause(fault)
                        && acceptanceOf(fault).isEmpty())
                .<Finding>map(Function.identity())
                .toList();
    }

    private Stream<Fault> faults() {
        return tried.stream().flatMap(one -> one.verdict().faults().stream());
    }

    /** A finding stands for its cause before any advice does. */
    private Fault firstOfCause(Fault fault) {
        return faults().filter(other -> other.cause().equals(fault.cause()))
                .min(Comparator.comparing(Fault::isAdvice))
                .orElse(fault);
    }

    @SuppressWarnings("ReferenceEquality") // Two trials can give equal faults.
    private boolean isFirstOfItsCause(Fault fault) {
        return firstOfCause(fault) == fault;
    }

    private String trialOf(Fault fault) {
        return tried.stream()
                .filter(one -> one.verdict().faults().contains(fault))
                .findFirst()
                .orElseThrow()
                .name();
    }

    /** Accepting any fault accepts its cause. */
    private Optional<Options.Acceptance> acceptanceOf(Fault fault) {
        return options.acceptances().stream()
                .filter(acceptance ->
                        faults().anyMatch(other -> other.cause().equals(fault.cause()) && acceptance.covers(other)))
                .findFirst();
    }

    private static DynamicTest test(String name, String failure, String doubt) {
        return DynamicTest.dynamicTest(name, () -> {
            if (!failure.isEmpty()) {
                throw new AssertionError(failure);
            }
            if (!doubt.isEmpty()) {
                Assumptions.abort(doubt);
            }
        });
    }
}
