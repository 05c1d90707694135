package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Fault;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.explain.FailureText;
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
        Set<String> done = new HashSet<>();
        for (Observation where : seen.uncovering()) {
            where.uncovered().stream()
                    .flatMap(subject -> where.providersOf(subject).stream())
                    .flatMap(bean -> where.run().rootOf(bean.owner()).stream())
                    .filter(root -> root.role() == Role.SUPPORTING
                            && !isInfrastructure(root, seen.code())
                            && done.add(root.className()))
                    .toList()
                    .forEach(provider -> {
                        String change = "with " + provider.subject().name() + " excluded";
                        reporter.attempt(
                                where.trial().nameOf(change),
                                where.trial().with(seen.excluding(List.of(provider.className()))),
                                result -> Optional.of(result)
                                        .filter(unused -> !result.started())
                                        .map(failed -> Crash.of(failed, seen))
                                        .filter(crash -> crash.isOnTheWay()
                                                && crash.failure().missingBean().isPresent())
                                        .map(crash -> new Fault(
                                                crash.culprit(),
                                                "without " + provider.className(),
                                                crash.cause(),
                                                "An application " + change + " has no "
                                                        + crash.failure()
                                                                .missingBean()
                                                                .orElseThrow()
                                                                .describe() + ", and " + crash.culpritName()
                                                        + " still needs it. If the starter can do"
                                                        + " without, add a @ConditionalOnBean:\n\n"
                                                        + FailureText.of(crash.run()))));
                    });
        }
    }

    /** One of Boot's that every application has, for it asks for nothing but Spring's own classes. */
    private static boolean isInfrastructure(Root provider, CodeUnderTest code) {
        return provider.className().startsWith("org.springframework.boot.")
                && provider.subject().conditions().stream()
                        .allMatch(condition -> condition
                                .as(TypedCondition.OnClass.class)
                                .filter(classes -> classes.names().stream()
                                        .allMatch(name -> code.classPath()
                                                .entryOf(name)
                                                .map(Essentials::isEssential)
                                                .orElse(true)))
                                .isPresent());
    }
}
