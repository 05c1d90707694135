package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.text.Names;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** An application may exclude the auto-configuration whose bean the starter injects. */
public final class ExcludedProvider {

    private static final Finding.Kind KIND = Finding.Kind.TOGGLE;

    private ExcludedProvider() {}

    public static void check(Trials trials) {
        Set<String> seen = new HashSet<>();
        for (Reached where : trials.uncovering()) {
            where.uncovered().stream()
                    .flatMap(subject -> where.providersOf(subject).stream())
                    .flatMap(bean -> where.run().rootOf(bean.owner()).stream())
                    .filter(root -> root.role() == Role.SUPPORTING && seen.add(LateProvider.nameOf(root)))
                    .toList()
                    .forEach(provider -> tryWithout(trials, where, provider));
        }
    }

    private static void tryWithout(Trials trials, Reached where, Root provider) {
        Trial trial = where.trial().excluding(List.of(LateProvider.nameOf(provider)));
        String change = "with " + provider.subject().name() + " excluded";
        trials.attempt(
                KIND,
                where.trial().nameOf(change),
                trial,
                run -> trials.judgeCrash(
                        run,
                        trial,
                        where,
                        crash -> crash.removedBean()
                                .flatMap(removed -> crash.culprit()
                                        .map(culprit -> crash.fault(
                                                        KIND,
                                                        culprit,
                                                        "An application " + change + " has no " + removed.describe()
                                                                + ", and " + Names.withoutPackage(culprit)
                                                                + " still needs it. If the starter can do without, add"
                                                                + " a @ConditionalOnBean:")
                                                .asAdvice()))
                                .orElse(Verdict.SOUND)));
    }
}
