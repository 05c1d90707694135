package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;

/** A post-processor or a condition has a bean created before all post-processors are in place. */
public final class EarlyBeans extends Check {

    private static final String FETCHING = "getBean|getBeansOfType|getBeansWithAnnotation|getIfAvailable|getIfUnique";

    public EarlyBeans() {
        super("early-beans", Finding.Kind.PHASE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        for (Observation where : seen.uncovering()) {
            Run run = where.run();
            Map<String, List<String>> byCulprit = new LinkedHashMap<>();
            for (Wiring.EarlyBean early : where.wiring().earlyBeans()) {
                // A post-processor's own configuration class and properties are created with it, and miss nothing that
                // they need.
                run.bean(early.name())
                        .filter(bean -> !bean.method().isEmpty()
                                || !(bean.types().contains(bean.owner()) && isConfiguration(seen, bean.owner())))
                        .filter(bean -> early.inCreation().isEmpty()
                                || seen.code().properties().all().stream()
                                        .noneMatch(property -> bean.types().contains(property.holder())))
                        .flatMap(bean -> culprit(seen, run, early))
                        .ifPresent(culprit -> byCulprit
                                .computeIfAbsent(culprit, key -> new ArrayList<>())
                                .add("'" + early.name() + "'"));
            }
            byCulprit.forEach((culprit, beans) -> reporter.report(
                    culprit,
                    "",
                    Names.withoutPackage(culprit) + " has " + String.join(", ", beans)
                            + " created before all post-processors are in place, so proxies, validation or binding may"
                            + " pass "
                            + (beans.size() == 1 ? "it" : "them")
                            + " by. Have a post-processor take an ObjectProvider and ask it later, and a condition"
                            + " look at definitions only."));
        }
        seen
                .conditions((subject, condition) ->
                        condition.is(TypedCondition.Other.class) && seen.code().owns(condition.conditionClass()))
                .stream()
                .map(one -> one.condition().conditionClass())
                .filter(name -> Stream.of("matches", "getMatchOutcome")
                        .flatMap(method -> seen.code().codeFrom(name, method).stream())
                        .flatMap(method -> method.calls().stream())
                        .anyMatch(call -> call.owner().startsWith("org.springframework.beans.factory.")
                                && call.name().matches(FETCHING)))
                .filter(name -> seen.all().stream()
                        .flatMap(where -> where.activity().requests().stream())
                        .anyMatch(request -> request.asker().className().equals(name)
                                && seen.code().canMock(request.type())
                                && !seen.code().types().isSubtype(request.type(), Environment.class.getName())))
                .forEach(name -> reporter.report(
                        name,
                        "",
                        Names.withoutPackage(name)
                                + " fetches a bean. Where an application defines one, that and its"
                                + " configuration class are created before anything can inject into them."
                                + " Look at definitions only, as @ConditionalOnBean does."));
    }

    private static boolean isConfiguration(Observations seen, String className) {
        return seen.code().declarations().isConfiguration(className);
    }

    private static Optional<String> culprit(Observations seen, Run run, Wiring.EarlyBean early) {
        if (!early.inCreation().isEmpty()) {
            return early.inCreation().stream()
                    .flatMap(name -> run.bean(name).stream())
                    .filter(seen.code()::defines)
                    .map(BeanFacts::subjectId)
                    .findFirst();
        }
        if (early.callers().stream().anyMatch(caller -> caller.endsWith(".OnExpressionCondition"))) {
            return seen.code().subjectsOf(run).stream()
                    .filter(subject -> subject.conditionsWithMembers()
                            .flatMap(condition -> condition.as(TypedCondition.OnExpression.class).stream())
                            .anyMatch(expression -> Pattern.compile(
                                            "(?<![\\w.{-])" + Pattern.quote(early.name()) + "(?![\\w-])")
                                    .matcher(expression.text())
                                    .find()))
                    .map(SubjectNode::id)
                    .findFirst();
        }
        return early.callers().stream()
                .filter(caller -> !OwnClasses.contains(caller) && seen.code().owns(caller))
                .findFirst();
    }
}
