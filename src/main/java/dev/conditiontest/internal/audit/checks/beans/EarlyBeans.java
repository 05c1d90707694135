package dev.conditiontest.internal.audit.checks.beans;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.judging.SeenCondition;
import dev.conditiontest.internal.audit.results.Check;
import dev.conditiontest.internal.audit.results.Reporter;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.bytecode.Invocation;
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

    private static final Pattern FETCHING =
            Pattern.compile("getBean|getBeansOfType|getBeansWithAnnotation|getIfAvailable|getIfUnique");

    public EarlyBeans() {
        super("early-beans", Finding.Kind.PHASE, Severity.ADVICE);
    }

    @Override
    public void run(Observations seen, Reporter reporter) {
        seen.uncovering().forEach(where -> adviseOnCreatedBeans(where, seen.code(), reporter));
        for (SeenCondition one : seen.conditions((subject, condition) -> condition.is(TypedCondition.Other.class))) {
            String name = one.condition().conditionClass();
            if (seen.code().owns(name) && fetchesBeans(name, seen.code()) && askedForAnApplicationsBean(name, seen)) {
                reporter.report(
                        name,
                        "",
                        Names.withoutPackage(name) + " fetches a bean. Where an application defines one, that and its"
                                + " configuration class are created before anything can inject into them. Look at"
                                + " definitions only, as"
                                + " @ConditionalOnBean does.");
            }
        }
    }

    private static void adviseOnCreatedBeans(Observation where, CodeUnderTest code, Reporter reporter) {
        Map<String, List<String>> byCulprit = new LinkedHashMap<>();
        for (Wiring.EarlyBean early : where.wiring().earlyBeans()) {
            if (where.run()
                    .bean(early.name())
                    .filter(bean -> !missesNothing(bean, early, code))
                    .isPresent()) {
                culprit(early, where.run(), code)
                        .ifPresent(culprit -> byCulprit
                                .computeIfAbsent(culprit, key -> new ArrayList<>())
                                .add("'" + early.name() + "'"));
            }
        }
        byCulprit.forEach((culprit, beans) -> reporter.report(
                culprit,
                "",
                Names.withoutPackage(culprit) + " has " + String.join(", ", beans)
                        + " created before all post-processors are in place, so proxies, validation or binding may pass "
                        + (beans.size() == 1 ? "it" : "them")
                        + " by. Have a post-processor take an ObjectProvider and ask it later, and a"
                        + " condition look at definitions only."));
    }

    /**
     * A post-processor's own configuration class and properties are created with it, and miss nothing that they need.
     */
    private static boolean missesNothing(BeanFacts bean, Wiring.EarlyBean early, CodeUnderTest code) {
        boolean isAConfiguration = bean.method().isEmpty()
                && bean.types().contains(bean.owner())
                && code.declarations().isConfiguration(bean.owner());
        return isAConfiguration
                || (!early.inCreation().isEmpty()
                        && code.properties().all().stream()
                                .anyMatch(property -> bean.types().contains(property.holder())));
    }

    private static boolean fetchesBeans(String conditionClass, CodeUnderTest code) {
        return Stream.of("matches", "getMatchOutcome")
                .flatMap(method -> code.analysis().codeFrom(conditionClass, method).stream())
                .flatMap(method -> method.calls().stream())
                .map(Invocation::target)
                .anyMatch(called -> called.owner().startsWith("org.springframework.beans.factory.")
                        && FETCHING.matcher(called.name()).matches());
    }

    private static boolean askedForAnApplicationsBean(String conditionClass, Observations seen) {
        return seen.all().stream()
                .flatMap(where -> where.activity().requests().stream())
                .filter(request -> request.asker().className().equals(conditionClass))
                .anyMatch(request -> seen.code().canMock(request.type())
                        && !seen.code().types().isSubtype(request.type(), Environment.class.getName()));
    }

    private static Optional<String> culprit(Wiring.EarlyBean early, Run run, CodeUnderTest code) {
        if (!early.inCreation().isEmpty()) {
            return early.inCreation().stream()
                    .flatMap(name -> run.bean(name).stream())
                    .filter(code::defines)
                    .map(BeanFacts::subjectId)
                    .findFirst();
        }
        if (early.callers().stream().anyMatch(caller -> caller.endsWith(".OnExpressionCondition"))) {
            return code.subjectsOf(run).stream()
                    .filter(subject -> hasAnExpressionWith(early.name(), subject))
                    .map(SubjectNode::id)
                    .findFirst();
        }
        return early.callers().stream()
                .filter(caller -> !OwnClasses.contains(caller) && code.owns(caller))
                .findFirst();
    }

    private static boolean hasAnExpressionWith(String beanName, SubjectNode subject) {
        Pattern reference = Pattern.compile("(?<![\\w.{-])" + Pattern.quote(beanName) + "(?![\\w-])");
        return subject.conditionsWithMembers()
                .flatMap(condition -> condition.as(TypedCondition.OnExpression.class).stream())
                .anyMatch(expression -> reference.matcher(expression.text()).find());
    }
}
