package dev.conditiontest.internal.audit.checks;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.Reached;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A post-processor or a condition has a bean created before all post-processors are in place. */
public final class EarlyBeans {

    private EarlyBeans() {}

    public static void check(Trials trials) {
        for (Reached where : trials.uncovering()) {
            Run run = where.run();
            Map<String, List<String>> byCulprit = new LinkedHashMap<>();
            for (Wiring.EarlyBean early : where.wiring().earlyBeans()) {
                // A post-processor's own configuration class and properties are created with it, and miss nothing that
                // they need.
                run.bean(early.name())
                        .filter(bean -> !bean.method().isEmpty()
                                || !(bean.types().contains(bean.owner()) && isConfiguration(trials, bean.owner())))
                        .filter(bean -> early.inCreation().isEmpty()
                                || trials.properties().all().stream()
                                        .noneMatch(property -> bean.types().contains(property.holder())))
                        .flatMap(bean -> culprit(trials, run, early))
                        .ifPresent(culprit -> byCulprit
                                .computeIfAbsent(culprit, key -> new ArrayList<>())
                                .add("'" + early.name() + "'"));
            }
            byCulprit.forEach((culprit, beans) -> trials.advise(
                    Finding.Kind.PHASE,
                    culprit,
                    Names.withoutPackage(culprit) + " has " + String.join(", ", beans)
                            + " created before all post-processors are in place, so proxies, validation or binding may"
                            + " pass "
                            + (beans.size() == 1 ? "it" : "them")
                            + " by. Have a post-processor take an ObjectProvider and ask it later, and a condition"
                            + " look at definitions only.",
                    culprit + " is eager"));
        }
    }

    private static boolean isConfiguration(Trials trials, String className) {
        return MetadataCache.of(trials.loader()).declarations().isConfiguration(className);
    }

    private static Optional<String> culprit(Trials trials, Run run, Wiring.EarlyBean early) {
        if (!early.inCreation().isEmpty()) {
            return early.inCreation().stream()
                    .flatMap(name -> run.bean(name).stream())
                    .filter(trials.code()::defines)
                    .map(BeanFacts::subjectId)
                    .findFirst();
        }
        return early.callers().stream()
                .filter(caller -> !OwnClasses.contains(caller) && trials.code().owns(caller))
                .findFirst();
    }
}
