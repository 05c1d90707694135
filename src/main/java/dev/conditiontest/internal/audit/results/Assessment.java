package dev.conditiontest.internal.audit.results;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.judging.Cause;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Makes the {@link AuditResult} of what an audit collected and of what the user accepts. */
public final class Assessment {

    public static final String STARTS = "the context starts with the test's own configuration";
    public static final String MUST_START =
            "The context must start with the test's own configuration before it can be audited";
    public static final String IS_REACHED = "the audit reaches the code under test";

    private static final int MOST_FURTHER_TRIGGERS = 10;
    private static final int MOST_DOUBTS_AS_HINTS = 3;

    private final Results results;
    private final Options options;
    private final Acceptances acceptances;
    private final Map<Cause, AuditFinding> findings = new LinkedHashMap<>();
    private final Map<Cause, Reported> representatives = new HashMap<>();

    private Assessment(Results results, List<Options.Acceptance> more) {
        this.results = results;
        this.options = results.options();
        this.acceptances = new Acceptances(
                results,
                Stream.concat(options.acceptances().stream(), more.stream()).toList());
        for (List<Reported> sameCause : results.causes()) {
            findings.put(sameCause.get(0).fault().cause(), findingOf(sameCause));
            representatives.put(sameCause.get(0).fault().cause(), sameCause.get(0));
        }
    }

    public static AuditResult of(Results results) {
        return of(results, List.of(), Map.of());
    }

    /** With the lines of a baseline, or with what is wrong with that file. */
    static AuditResult of(Results results, List<Options.Acceptance> lines, Map<String, String> furtherProblems) {
        return new Assessment(results, lines).result(furtherProblems);
    }

    private AuditResult result(Map<String, String> furtherProblems) {
        Map<Object, AuditResult.JudgedTrial> firstDoubts = new LinkedHashMap<>();
        List<AuditResult.JudgedTrial> trials = new ArrayList<>();
        for (Results.Entry entry : results.entries()) {
            Optional<AuditResult.JudgedTrial> earlier = entry.doubt().map(doubt -> firstDoubts.get(doubt.cause()));
            AuditResult.JudgedTrial trial = judged(entry, earlier);
            entry.doubt().ifPresent(doubt -> firstDoubts.putIfAbsent(doubt.cause(), trial));
            trials.add(trial);
        }
        NotVerified notVerified = new NotVerified(
                List.copyOf(firstDoubts.values()),
                results.reach().neverActive(),
                results.untried(),
                results.untriedPairs(),
                results.notes().gaps());
        Map<String, String> problems = problems(notVerified);
        problems.putAll(furtherProblems);
        problems.putAll(acceptances.stale());
        Map<String, Finding.Kind> checks = new LinkedHashMap<>(results.checks());
        checks.values().removeIf(kind -> !options.wants(kind));
        return new AuditResult(
                results.reach().hasStarted(),
                options.isQuick(),
                results.reach().extent(),
                List.copyOf(findings.values()),
                checks,
                trials,
                notVerified,
                problems,
                Stream.concat(results.notes().remarks().stream(), acceptances.tooWide().stream())
                        .toList(),
                results.profiles(),
                results.reach().baselineLog());
    }

    private AuditFinding findingOf(List<Reported> sameCause) {
        Reported first = sameCause.get(0);
        return new AuditFinding(
                first.check().kind(),
                first.check().name(),
                first.fault().subject(),
                first.id(),
                triggerOf(first),
                first.isAdvice(),
                !first.isAdvice() || options.isStrict(),
                Words.paragraphs(first.explanation(), furtherTriggers(sameCause)),
                first.test(),
                first.trialName(),
                first.log(),
                acceptances.of(sameCause).map(Secrets::maskPatterns));
    }

    private static String triggerOf(Reported fault) {
        return Reported.masked(fault.fault().trigger(), fault.trial());
    }

    private static String furtherTriggers(List<Reported> sameCause) {
        Reported first = sameCause.get(0);
        List<String> others = sameCause.stream()
                .filter(one -> one.fault().cause() instanceof Cause.Crashes
                        && !one.id().equals(first.id()))
                .map(one -> "\n  " + triggerOf(one)
                        + (one.fault().subject().equals(first.fault().subject())
                                ? ""
                                : ", in " + Names.withoutPackage(one.fault().subject())))
                .distinct()
                .toList();
        if (others.isEmpty()) {
            return "";
        }
        int unlisted = others.size() - MOST_FURTHER_TRIGGERS;
        return "It also fails in the same place:"
                + others.stream().limit(MOST_FURTHER_TRIGGERS).collect(joining())
                + (unlisted > 0 ? "\n  and in " + Words.count(unlisted, "more way") : "");
    }

    @SuppressWarnings("ReferenceEquality") // Two trials can give equal faults.
    private AuditResult.JudgedTrial judged(Results.Entry entry, Optional<AuditResult.JudgedTrial> withTheSameDoubt) {
        List<AuditFinding> shown = new ArrayList<>();
        List<AuditFinding> repeated = new ArrayList<>();
        for (Reported fault : entry.faults()) {
            Cause cause = fault.fault().cause();
            (representatives.get(cause) == fault ? shown : repeated).add(requireNonNull(findings.get(cause)));
        }
        String doubt = withTheSameDoubt
                .map(first -> "it has the same cause as \"" + first.name() + "\".")
                .or(() -> entry.doubt().map(own -> Secrets.maskPatterns(own.why())))
                .orElse("");
        return new AuditResult.JudgedTrial(
                entry.check().name(), entry.name(), entry.hasChanges(), shown, repeated, doubt, entry.log());
    }

    private Map<String, String> problems(NotVerified notVerified) {
        Map<String, String> problems = new LinkedHashMap<>(results.failures());
        if (!results.reach().hasStarted() && findings.values().stream().noneMatch(AuditFinding::fails)) {
            findings.values().forEach(accepted -> problems.putIfAbsent(STARTS, accepted.explanation()));
        }
        if (results.untriedEssentials() > 0) {
            problems.put(
                    "the audit is complete",
                    "The limit of " + Words.count(options.maxTrials(), "trial") + " cut the audit short, with at least "
                            + results.untriedEssentials() + " untried. Raise maxTrials, or choose fewer kinds.");
        }
        if (results.reach().reachedNothing()) {
            problems.put(
                    IS_REACHED,
                    Words.paragraphs(
                            "Nothing under test was active in any trial that started, so the audit has verified nothing.",
                            notVerified.neverActive().stream()
                                    .map(NeverActive::why)
                                    .collect(joining("\n\n")),
                            doubts(notVerified, MOST_DOUBTS_AS_HINTS)));
        }
        if (options.failsOnInconclusive()
                && (!notVerified.inconclusive().isEmpty()
                        || notVerified.overTheLimit().isPresent())) {
            problems.put(
                    "the audit is conclusive",
                    Words.paragraphs(
                            "Expecting every trial to be conclusive."
                                    + notVerified
                                            .overTheLimit()
                                            .map(text -> " " + text + " Raise maxTrials.")
                                            .orElse(""),
                            doubts(notVerified, Integer.MAX_VALUE)));
        }
        return problems;
    }

    private static String doubts(NotVerified notVerified, int most) {
        return notVerified.inconclusive().stream()
                .limit(most)
                .map(trial -> "The trial " + trial.name() + " is inconclusive: " + trial.doubt())
                .collect(joining("\n"));
    }
}
