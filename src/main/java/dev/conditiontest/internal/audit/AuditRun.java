package dev.conditiontest.internal.audit;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.checks.registration.StartUp;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialEngine;
import dev.conditiontest.internal.audit.engine.TrialObserver;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.exploring.Explorer;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.isolation.Address;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Endings;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Judge;
import dev.conditiontest.internal.audit.judging.Judgement;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SpoiledJvmException;
import dev.conditiontest.internal.audit.judging.Verdict;
import dev.conditiontest.internal.audit.results.Assessment;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Notes;
import dev.conditiontest.internal.audit.results.ProfileTable;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.results.Results;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.audit.starter.FreshCodes;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.Scenario;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.springframework.util.ReflectionUtils;

/** One run of an audit: the test's own configuration, then the changes, then the checks. */
final class AuditRun {

    private static final String NEEDS_A_PROFILE = "If the application never runs without a profile, add"
            + " @WithProperty(\"spring.profiles.default=NAME\"). Each profile that the audit tries then takes its place.";

    private final Options options;
    private final CodeUnderTest code;
    private final TrialEngine engine;
    private final List<Check> checks;
    private final Results results;

    private AuditRun(Scenario scenario, Options options, TrialObserver observer) {
        Notes notes = new Notes();
        this.options = options;
        this.code = new CodeUnderTest(scenario);
        this.checks = code.isApplication() ? Checks.forAnApplication() : Checks.all(options, notes);
        this.results = new Results(options, checks, notes);
        this.engine = new TrialEngine(code, options, FreshCodes.of(code, notes::remark), observer);
    }

    /** The ids are those that the user accepts. */
    static Results of(Scenario scenario, Options options, Collection<String> acceptedIds, TrialObserver observer) {
        AuditRun run = new AuditRun(scenario, options, observer);
        try (TrialEngine engine = run.engine) {
            run.checkTheGuard();
            run.startBaseline().ifPresent(seen -> run.audit(seen, acceptedIds));
            run.remarkOnContacts(engine.contacts());
        }
        return run.results;
    }

    private void checkTheGuard() {
        Optional<String> obstacle = engine.whyUnguarded();
        if (obstacle.isPresent() && options.isOffline()) {
            throw new InvalidTestException(
                    code.isApplication() ? "The audit of an application, which is always offline" : "offline()",
                    "no connection can be refused, because " + obstacle.get() + ".");
        }
        obstacle.ifPresent(
                why -> results.notes().remark("Connections and System.exit are not watched, because " + why + "."));
    }

    /** Nothing if it does not start, which is then reported. */
    private Optional<Observations> startBaseline() {
        TrialResult baseline = engine.run("the test's own configuration", Trial.UNCHANGED, TrialEngine.Budget.CHANGES);
        if (baseline instanceof TrialResult.NotSetUp notSetUp) {
            ReflectionUtils.rethrowRuntimeException(notSetUp.error());
        }
        Optional<Verdict.Inconclusive> doubt = Endings.doubtAbout(baseline);
        if (baseline instanceof TrialResult.Crashed crashed) {
            Judgement judgement = new Judge(new Observations(code, crashed, options.standIns()), engine).judge(crashed);
            baseline = judgement.result();
            doubt = judgement.doubt();
            judgement.fault().ifPresent(this::reportAsAFinding);
        }
        if (baseline instanceof TrialResult.Started started) {
            return Optional.of(new Observations(code, started, options.standIns()));
        }
        if (doubt.isPresent()) {
            String explanation = baseline instanceof TrialResult.Crashed crashed ? crashed.explanation() : "";
            String why = doubt.get().why().lines().findFirst().orElseThrow();
            results.fail(Assessment.STARTS, Words.paragraphs(Assessment.MUST_START + ", but " + why, explanation));
        }
        results.finish(baseline);
        return Optional.empty();
    }

    private void reportAsAFinding(Crash crash) {
        Check startUp =
                checks.stream().filter(StartUp.class::isInstance).findFirst().orElseThrow();
        String hint =
                code.isApplication() && crash.result().environment().profiles().isEmpty() ? NEEDS_A_PROFILE : "";
        Fault fault = crash.asFault(Assessment.MUST_START + ", but it fails:", hint);
        if (options.wants(startUp.kind())) {
            results.add(startUp, Assessment.STARTS, Optional.of(crash.result()), Verdict.of(fault));
        } else {
            results.fail(Assessment.STARTS, fault.message());
        }
    }

    private void audit(Observations seen, Collection<String> acceptedIds) {
        Judge judge = new Judge(seen, engine);
        List<VaryingCheck> varying = checks.stream()
                .filter(VaryingCheck.class::isInstance)
                .map(VaryingCheck.class::cast)
                .toList();
        try {
            new Explorer(varying, seen, engine, judge, results).explore(acceptedIds);
            for (Check check : checks) {
                if (options.wants(check.kind())) {
                    results.guard(check, () -> check.run(seen, new Reporter(check, seen, engine, judge, results)));
                }
            }
            if (code.isApplication()) {
                results.noteProfiles(ProfileTable.of(seen, engine, judge));
                noteUnreadFiles();
            }
        } catch (SpoiledJvmException spoiled) {
            results.fail("trials leave nothing behind", String.valueOf(spoiled.getMessage()));
        }
        results.finish(seen, engine);
    }

    private void noteUnreadFiles() {
        if (!code.scenario().platform().isWholeApplication()) {
            results.notes()
                    .gap(
                            "the configuration files",
                            "The application's configuration files were not read. Name its main class in @ConditionTest.");
        }
        for (String file : code.applicationFiles().hiddenByTestResources()) {
            results.notes()
                    .gap(
                            file,
                            "A test resource hides the application's " + file + ", so no trial has read that."
                                    + " Move the test's file to config/" + file
                                    + ", where it overrides only the properties that it sets.");
        }
    }

    private void remarkOnContacts(List<Address> contacts) {
        if (contacts.isEmpty() || options.isOffline()) {
            return;
        }
        // The look-up of a name is not worth a mention beside the connection that followed it.
        Set<String> connected = contacts.stream()
                .filter(contact -> !contact.isLookUp())
                .map(Address::host)
                .collect(toSet());
        String addresses = contacts.stream()
                .filter(contact -> !contact.isLookUp() || !connected.contains(contact.host()))
                .map(Address::toString)
                .distinct()
                .collect(joining(", "));
        results.notes()
                .remark("Trials contacted " + addresses
                        + ", which the unchanged test does not. offline() refuses such connections.");
    }
}
