package dev.conditiontest.internal.audit;

import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.engine.Options;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialObserver;
import dev.conditiontest.internal.audit.engine.TrialRunner;
import dev.conditiontest.internal.audit.exploring.Explorer;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Judge;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Conclusion;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.results.Results;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.audit.starter.FreshCodes;
import dev.conditiontest.internal.explain.FailureText;
import dev.conditiontest.internal.scenario.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.util.ReflectionUtils;

/** One run of an audit, from the test's own situation to the conclusion. */
final class AuditRun {
    private AuditRun() {}

    static Conclusion of(Scenario scenario, Options options, TrialObserver observer) {
        List<String> remarks = new ArrayList<>();
        List<Check> checks = Checks.all(options, remarks::add);
        Results results = new Results(options, checks);
        CodeUnderTest code = new CodeUnderTest(scenario);
        TrialRunner runner =
                new TrialRunner(code, options, FreshCodes.of(code, results::remark), results.traces(), observer);
        Observation first;
        try {
            first = runner.run("the test's own situation", Trial.UNCHANGED);
        } catch (TrialRunner.NoRun none) {
            Optional.ofNullable(none.getCause()).ifPresent(ReflectionUtils::rethrowRuntimeException);
            return new Conclusion(results, String.valueOf(none.getMessage()));
        }
        if (!first.started()) {
            return new Conclusion(results, "it failed:\n\n" + FailureText.of(first.run()));
        }

        Observations seen = new Observations(code, first);
        Judge judge = new Judge(seen, runner);
        Explorer explorer = new Explorer(
                checks.stream()
                        .filter(VaryingCheck.class::isInstance)
                        .map(VaryingCheck.class::cast)
                        .toList(),
                seen,
                runner,
                judge,
                results);
        List<Runnable> inspections = checks.stream()
                .filter(check -> options.wants(check.kind()))
                .<Runnable>map(check -> {
                    Reporter reporter = new Reporter(check, seen, runner, judge, results);
                    return () -> results.guard(check, () -> check.run(seen, reporter));
                })
                .toList();

        explorer.explore(false);
        inspections.forEach(Runnable::run);
        results.beginExtras();
        int inspected = seen.all().size();
        explorer.explore(true);
        results.noteUntriedPairs(explorer.combine());
        if (seen.all().size() > inspected) {
            inspections.forEach(Runnable::run);
        }
        remarks.forEach(results::remark);
        return new Conclusion(results, seen, runner.trials());
    }
}
