package dev.conditiontest.internal.audit.trials;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.explain.Words;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.stage.Stage;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * What a check works with: it runs trials within the audit's limits, and remembers those that reached something new.
 */
public final class Trials {

    private final Options options;
    private final Results results;
    private final TrialRunner runner;
    private final CodeUnderTest code;
    private final Reach reach = new Reach();
    private final List<Reached> reached = new ArrayList<>();
    private final Set<List<Object>> tried = new HashSet<>();
    private @Nullable PropertyTypes properties;
    private boolean isOnlyAdvising;

    private Trials(Trial own, Stage.Inspection first, Options options, Results results, TrialRunner runner) {
        this.options = options;
        this.results = results;
        this.runner = runner;
        this.code = new CodeUnderTest(own.scenario(), first.run());
        reached.add(new Reached(
                own,
                first.run(),
                first.wiring(),
                first.webType(),
                reach.add(code.subjectsOf(first.run())).orElse(List.of())));
    }

    /** Runs the test's own scenario. Nothing if that does not start. */
    public static Optional<Trials> start(
            Scenario scenario, Options options, BiConsumer<String, Run> observer, Results results) {
        TrialRunner runner = new TrialRunner(options.timeout(), observer);
        try {
            Stage.Inspection first = runner.run("the test's own situation", scenario, Stage::inspect);
            if (first.run().failure().isEmpty()) {
                return Optional.of(new Trials(Trial.of(scenario), first, options, results, runner));
            }
            results.didNotStart("it failed:\n\n" + FailureText.of(first.run()));
        } catch (TimeoutException slow) {
            results.didNotStart(runner.timeOut());
        } catch (ExecutionException thrown) {
            ReflectionUtils.rethrowRuntimeException(requireNonNull(thrown.getCause()));
        }
        return Optional.empty();
    }

    public Options options() {
        return options;
    }

    public boolean wants(Finding.Kind kind) {
        return options.kinds().contains(kind);
    }

    public Reached baseline() {
        return reached.get(0);
    }

    /** In the order in which they were tried. The list grows as trials reach more. */
    public List<Reached> reached() {
        return Collections.unmodifiableList(reached);
    }

    /** The test's own scenario, and each that put more of the code under test into effect. */
    public List<Reached> uncovering() {
        return Stream.concat(
                        Stream.of(baseline()),
                        reached.stream()
                                .skip(1)
                                .filter(where -> !where.uncovered().isEmpty()))
                .toList();
    }

    public CodeUnderTest code() {
        return code;
    }

    public Class<?> testClass() {
        return baseline().trial().scenario().testClass();
    }

    public ClassLoader loader() {
        return testClass().getClassLoader();
    }

    public Types types() {
        return new Types(loader());
    }

    /** Whether a test, and so presumably an application, can have a bean of that type. */
    public boolean canName(String type) {
        return types().load(type).isPresent()
                && types().isAccessible(type, testClass().getName());
    }

    public PropertyTypes properties() {
        if (properties == null) {
            properties = new PropertyTypes(code, loader());
        }
        return properties;
    }

    /** Whether the test has decided the property, which no trial then changes. */
    public boolean isFixed(String key) {
        String uniform = Names.uniformKey(key);
        return baseline().run().settingKeys().stream()
                        .anyMatch(set -> Names.uniformKey(set).equals(uniform))
                || reached.stream()
                        .flatMap(where -> where.run().calls().stream())
                        .flatMap(call -> call.properties().stream())
                        .anyMatch(read -> read.origin().matches(".*\\[(.*/)?application[^/]*].*")
                                && Names.uniformKey(read.key()).equals(uniform));
    }

    /** Each condition under test that passes the filter in some trial, once. */
    public List<Sighting> sightings(BiPredicate<SubjectNode, ConditionNode> filter) {
        Map<String, Sighting> first = new LinkedHashMap<>();
        for (Reached where : reached) {
            for (SubjectNode subject : code.subjectsOf(where.run())) {
                subject.conditionsWithMembers()
                        .filter(condition -> filter.test(subject, condition))
                        .forEach(condition -> first.putIfAbsent(
                                subject.id() + condition.declaration(), new Sighting(where, subject, condition)));
            }
        }
        return List.copyOf(first.values());
    }

    /**
     * Makes a change that a user may make, and judges a crash. If the trial starts and reaches something new, every
     * check gets to see it.
     *
     * @param change such as "with a=b"
     */
    public Optional<Run> explore(
            Finding.Kind kind, Reached from, String change, Trial trial, Function<Crash, Verdict> judge) {
        Optional<Stage.Inspection> inspection = attempt(
                kind, from.trial().nameOf(change), trial, Stage::inspect, run -> judgeCrash(run, trial, from, judge));
        inspection.filter(done -> done.run().failure().isEmpty()).ifPresent(done -> {
            code.learnFrom(done.run());
            reach.add(code.subjectsOf(done.run()))
                    .ifPresent(uncovered ->
                            reached.add(new Reached(trial, done.run(), done.wiring(), done.webType(), uncovered)));
        });
        return inspection.map(Stage.Inspection::run);
    }

    /** Runs a trial that no further one builds on, and records what the judge makes of it. */
    public void attempt(Finding.Kind kind, String name, Trial trial, Function<Run, Verdict> judge) {
        attempt(kind, name, trial, Stage::inspect, judge)
                .filter(done -> done.run().failure().isEmpty())
                .ifPresent(done -> reach.addVerdicts(code.subjectsOf(done.run())));
    }

    public void processAheadOfTime(Finding.Kind kind, String name, Trial trial, Function<Run, Verdict> judge) {
        attempt(kind, name, trial, Stage::processAheadOfTime, judge);
    }

    /** Judges a run that failed with the judge, and one that started as sound. */
    public Verdict judgeCrash(Run run, Trial trial, Reached before, Function<Crash, Verdict> judge) {
        return run.failure().isEmpty() ? Verdict.SOUND : judge.apply(new Crash(run, trial, before, this));
    }

    /** Records a verdict that needed no run of its own. */
    public void record(Finding.Kind kind, String name, Trial trial, Verdict verdict) {
        if (wants(kind)) {
            List<Fault> faults = verdict.faults().stream()
                    .map(fault -> new Fault(
                            kind,
                            fault.subject(),
                            Words.paragraphs(
                                    Secrets.maskPatterns(fault.message()),
                                    kind == Finding.Kind.REGISTRATION
                                                    && trial.annotations().isEmpty()
                                            ? ""
                                            : trial.reproduction()),
                            fault.cause(),
                            fault.isAdvice()))
                    .toList();
            results.add(kind, Secrets.maskPatterns(name), new Verdict(faults, Secrets.maskPatterns(verdict.doubt())));
        }
    }

    /** Records advice on what the code declares, which no annotation reproduces. */
    public void advise(Finding.Kind kind, String subject, String message, String cause) {
        if (wants(kind)) {
            results.add(
                    kind,
                    "advice on " + Names.withoutPackage(subject),
                    Verdict.of(Fault.advice(kind, subject, Secrets.maskPatterns(message), cause)));
        }
    }

    /** Something that the summary should say. */
    public void remark(String text) {
        results.remark(text);
    }

    /** From here on, running out of trials loses only advice, and so fails nothing. */
    public void beginAdvising() {
        isOnlyAdvising = !options.isStrict();
    }

    /** Runs a check so that nothing which it throws, but a user's mistake, ends the audit. */
    public void guard(Finding.Kind kind, String name, Runnable check) {
        try {
            check.run();
        } catch (Mistake | CancellationException fatal) {
            throw fatal;
        } catch (RuntimeException | Error thrown) {
            results.add(
                    kind,
                    name,
                    Verdict.inconclusive("the check could not finish: "
                            + Secrets.maskPatterns(Causes.describe(Causes.root(thrown)))));
        }
    }

    public void finish() {
        results.finish(reach.summarize(baseline().run(), reached), runner.count());
    }

    /** Whether the trial starts once the auto-configurations under test are left out. */
    boolean startsWithoutTheStarter(Trial trial) {
        try {
            return runner.count() < options.maxTrials()
                    && runner.run(
                                    "a control",
                                    trial.excluding(trial.scenario().classesOf(Role.UNDER_TEST))
                                            .scenario(),
                                    Stage::inspect)
                            .run()
                            .failure()
                            .isEmpty();
        } catch (TimeoutException | ExecutionException unknown) {
            return false;
        }
    }

    private Optional<Stage.Inspection> attempt(
            Finding.Kind kind,
            String name,
            Trial trial,
            Function<Stage, Stage.Inspection> how,
            Function<Run, Verdict> judge) {
        if (!tried.add(List.of(kind, name, Set.copyOf(trial.annotations())))) {
            return Optional.empty();
        }
        // The test's own scenario is no trial.
        if (runner.count() > options.maxTrials()) {
            results.noteUntried(isOnlyAdvising || !wants(kind));
            return Optional.empty();
        }
        try {
            Stage.Inspection inspection = runner.run(Secrets.maskPatterns(name), trial.scenario(), how);
            guard(
                    kind,
                    name,
                    () -> record(kind, name, trial, wants(kind) ? judge.apply(inspection.run()) : Verdict.SOUND));
            return Optional.of(inspection);
        } catch (ExecutionException failure) {
            Throwable thrown = requireNonNull(failure.getCause());
            record(
                    kind,
                    name,
                    trial,
                    Verdict.inconclusive("the situation cannot be set up. "
                            + (thrown instanceof Mistake
                                    ? thrown.getMessage()
                                    : Causes.describe(Causes.root(thrown)))));
        } catch (TimeoutException slow) {
            results.noteTimedOut(Secrets.maskPatterns(name));
            record(kind, name, trial, Verdict.inconclusive(runner.timeOut()));
        }
        return Optional.empty();
    }
}
