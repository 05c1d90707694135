package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.audit.engine.TrialResult;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.scenario.Essentials;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** An application may exclude the auto-configuration whose bean the starter injects. */
public final class ExcludedProvider extends Check {

    public ExcludedProvider() {
        super("excluded-provider", Finding.Kind.TOGGLE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        Set<String> tried = new HashSet<>();
        for (Observation where : seen.uncovering()) {
            for (Root provider : providersIn(where, seen)) {
                if (provider.role() == Role.SUPPORTING
                        && !isInfrastructure(provider, seen.code())
                        && tried.add(provider.className())) {
                    String change = "with " + provider.subject().name() + " excluded";
                    Trial trial = where.trial().with(seen.excluding(List.of(provider.className())));
                    reporter.attempt(
                            where.trial().nameOf(change), trial, result -> faultIn(result, provider, change, seen));
                }
            }
        }
    }

    private static List<Root> providersIn(Observation where, Observations seen) {
        return seen.uncoveredBy(where).stream()
                .flatMap(subject -> where.providersOf(subject).stream())
                .flatMap(bean -> where.run().rootOf(bean.owner()).stream())
                .toList();
    }

    private static Optional<Fault> faultIn(Observation result, Root provider, String change, Observations seen) {
        if (!(result instanceof TrialResult.Crashed crashed)
                || crashed.failure().missingBean().isEmpty()) {
            return Optional.empty();
        }
        Crash crash = Crash.of(crashed, seen);
        String message = "An application " + change + " has no "
                + crashed.failure().missingBean().get().describe() + ", and " + crash.culpritName()
                + " still needs it. If the starter can do without, add a @ConditionalOnBean:\n\n"
                + crashed.explanation();
        return crash.isOnTheWay()
                ? Optional.of(new Fault(crash.culprit(), "without " + provider.className(), crash.cause(), message))
                : Optional.empty();
    }

    /** One of Boot's that every application has, since it asks for nothing but Spring's own classes. */
    private static boolean isInfrastructure(Root provider, CodeUnderTest code) {
        return provider.className().startsWith("org.springframework.boot.")
                && provider.subject().conditions().stream().allMatch(condition -> asksOnlyForSpring(condition, code));
    }

    private static boolean asksOnlyForSpring(ConditionNode condition, CodeUnderTest code) {
        return condition.declaration().typed() instanceof TypedCondition.OnClass classes
                && classes.names().stream()
                        .flatMap(name -> code.classPath().entryOf(name).stream())
                        .allMatch(Essentials::isEssential);
    }
}
