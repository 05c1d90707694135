package dev.conditiontest.internal.audit.trials;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.ConditionAudit;
import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.NearNames;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/** The verdicts of an audit, as findings and as tests. */
public final class Results {

    private static final System.Logger LOG = System.getLogger(ConditionAudit.class.getName());

    private final Options options;
    private final Map<Finding.Kind, List<DynamicTest>> testsByKind = new EnumMap<>(Finding.Kind.class);
    private final Map<String, String> trialByCause = new HashMap<>();
    private final List<Fault> faults = new ArrayList<>();
    private final List<String> timedOut = new ArrayList<>();
    private Optional<String> startupFailure = Optional.empty();
    private int untried;

    public Results(Options options) {
        this.options = options;
    }

    void add(Finding.Kind kind, String name, Verdict verdict) {
        List<Fault> fresh = verdict.faults().stream()
                .filter(fault -> trialByCause.putIfAbsent(kind + fault.cause(), name) == null)
                .toList();
        faults.addAll(fresh);
        String failure = fresh.stream()
                .filter(fault -> acceptanceOf(fault).isEmpty())
                .map(fault -> kind + " in " + fault.subject() + "\n\n" + fault.message())
                .collect(joining("\n\n"));
        String doubt = verdict.faults().stream()
                .findFirst()
                .map(fault -> acceptanceOf(fault)
                        .map(acceptance -> "Accepted: " + acceptance.reason())
                        .orElseGet(() -> "The same cause as in \"" + trialByCause.get(kind + fault.cause()) + "\"."))
                .orElse(verdict.doubt().isEmpty() ? "" : "Inconclusive: " + verdict.doubt());
        testsByKind.computeIfAbsent(kind, key -> new ArrayList<>()).add(test(name, failure, doubt));
    }

    void didNotStart(String why) {
        startupFailure =
                Optional.of("Expecting the test's own situation to start, so that the audit can vary it, but " + why);
    }

    void noteUntried() {
        untried++;
    }

    void noteTimedOut(String trial) {
        timedOut.add(trial);
    }

    public List<Finding> findings() {
        List<Finding> open = faults.stream()
                .filter(fault -> acceptanceOf(fault).isEmpty())
                .<Finding>map(Function.identity())
                .toList();
        Map<String, String> problems = problems();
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

    public Stream<DynamicNode> tests() {
        List<DynamicNode> nodes = new ArrayList<>();
        if (startupFailure.isEmpty()) {
            nodes.add(test("the test's own situation starts", "", ""));
        }
        testsByKind.forEach((kind, tests) -> nodes.add(DynamicContainer.dynamicContainer(kind.name(), tests)));
        problems().forEach((name, problem) -> nodes.add(test(name, problem, "")));
        return nodes.stream();
    }

    /** What is wrong with the audit itself, by the name of the test that reports it. */
    private Map<String, String> problems() {
        if (startupFailure.isPresent()) {
            return Map.of("the test's own situation starts", startupFailure.get());
        }
        Map<String, String> problems = new LinkedHashMap<>();
        if (untried > 0) {
            problems.put(
                    "the audit is complete",
                    "The limit of " + Words.count(options.maxTrials(), "trial") + " cut the audit short, with at least "
                            + untried + " untried. Raise maxTrials, or choose fewer kinds.");
        }
        for (Options.Acceptance acceptance : options.acceptances()) {
            if (options.kinds().contains(acceptance.kind())
                    && untried == 0
                    && faults.stream().noneMatch(acceptance::covers)) {
                String what = acceptance.kind() + " in " + acceptance.subject();
                List<String> subjects = faults.stream()
                        .flatMap(fault -> Stream.of(fault.subject(), Names.withoutPackage(fault.subject())))
                        .toList();
                problems.put(
                        "accepted " + what,
                        "The acceptance of " + what + " (" + acceptance.reason() + ") matches no finding. Remove it."
                                + NearNames.suggestion(acceptance.subject(), subjects));
            }
        }
        return problems;
    }

    private Optional<Options.Acceptance> acceptanceOf(Fault fault) {
        return options.acceptances().stream()
                .filter(acceptance -> acceptance.covers(fault))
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
