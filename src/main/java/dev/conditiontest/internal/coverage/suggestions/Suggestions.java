package dev.conditiontest.internal.coverage.suggestions;

import static java.util.stream.Collectors.toCollection;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.explain.TestMethod;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.OrderUtils;

/** Learns from the runs of a build, and then says how a test can make a condition match, or not match. */
public final class Suggestions {
    private final Map<String, TargetTestClass> homes = new HashMap<>();
    private final Evidence evidence = new Evidence();
    private final Map<List<Object>, StarterProperties> propertyTypes = new HashMap<>();

    /** A test has those classes, and perhaps a run. */
    public void noteTest(Scenario scenario, Method test, List<String> roots, Optional<Run> run) {
        TargetTestClass target = TargetTestClass.of(scenario, test, run);
        roots.forEach(root -> homes.merge(root, target, (old, offered) -> offered.isBetterThan(old) ? offered : old));
        run.ifPresent(evidence::noteKeys);
    }

    public void noteTrial(Scenario scenario, Method test, Trial trial, Run run) {
        evidence.noteKeys(run);
        if (TargetTestClass.of(scenario, test, Optional.of(run)).run().isPresent()) {
            evidence.noteTrial(TargetTestClass.of(scenario, test, Optional.empty()), trial, run);
        }
    }

    /** A whole test, or else a sentence that says why there is none. The path ends with the condition's subject. */
    public String of(List<SubjectNode> path, ConditionNode condition, boolean match, ClassLoader loader) {
        RequiredOutcome gap = new RequiredOutcome(path.get(path.size() - 1), condition, match);
        Optional<Evidence.Witness> witness = evidence.shortWitness(gap);
        try {
            if (condition.neverRuns()) {
                return "No test can: " + condition.message() + ".";
            }
            return Secrets.maskPatterns(witness.isPresent() ? repeat(witness.get(), gap) : workOut(path, gap, loader));
        } catch (NoSuggestionException none) {
            return Secrets.maskPatterns(
                    evidence.witness(gap).map(one -> repeat(one, gap)).orElse(String.valueOf(none.getMessage())));
        } catch (RuntimeException | LinkageError failure) {
            // A condition counts even if nothing can be suggested for it.
            return Secrets.maskPatterns(
                    "No suggestion could be worked out (" + Causes.describe(Causes.root(failure)) + ").");
        }
    }

    private static String repeat(Evidence.Witness witness, RequiredOutcome gap) {
        SuggestedTest suggestion = new SuggestedTest();
        witness.trial().changes().forEach(suggestion::add);
        return test(suggestion, witness.target(), gap, witness.refusing());
    }

    /** All conditions above must match, and so must the subject's others, or at least those that Spring asks first. */
    private String workOut(List<SubjectNode> path, RequiredOutcome gap, ClassLoader loader)
            throws NoSuggestionException {
        List<ConditionNode> own = gap.subject().conditions().stream()
                .sorted(Comparator.comparing((ConditionNode one) -> one.is(TypedCondition.OnBean.class))
                        .thenComparing(one -> new Types(loader)
                                .load(one.conditionClass())
                                .map(OrderUtils::getOrder)
                                .orElse(Ordered.LOWEST_PRECEDENCE)))
                .toList();
        List<RequiredOutcome> before = path.subList(0, path.size() - 1).stream()
                .flatMap(above -> matching(above, above.conditions()))
                .toList();
        List<ConditionNode> earlier = own.subList(0, own.indexOf(gap.condition()));
        List<RequiredOutcome> outcomes = Stream.of(before.stream(), matching(gap.subject(), earlier), Stream.of(gap))
                .flatMap(Function.identity())
                .collect(toCollection(ArrayList::new));
        String root = path.get(0).className();
        TargetTestClass target = homes.getOrDefault(root, TargetTestClass.NONE);
        Solver solver = new Solver(
                target,
                path.get(0),
                loader,
                () -> propertyTypes.computeIfAbsent(
                        List.of(root, loader), key -> StarterProperties.of(path.get(0), loader)),
                evidence);
        SuggestedTest suggestion = solver.solve(outcomes);
        for (RequiredOutcome later : matching(
                        gap.subject(), gap.match() ? own.subList(earlier.size() + 1, own.size()) : List.of())
                .toList()) {
            try {
                suggestion = solver.solve(
                        Stream.concat(outcomes.stream(), Stream.of(later)).toList());
                outcomes.add(later);
            } catch (NoSuggestionException cannotMatch) {
                // That a later one refuses shows that this one has matched.
                outcomes.add(new RequiredOutcome(later.subject(), later.condition(), false));
                return test(solver.solve(outcomes), target, gap, Optional.of(later.condition()));
            }
        }
        return test(suggestion, target, gap, Optional.of(gap.condition()).filter(unused -> !gap.match()));
    }

    private static String test(
            SuggestedTest suggestion, TargetTestClass target, RequiredOutcome gap, Optional<ConditionNode> refusing) {
        String label = gap.declaration().label().replaceFirst("@(Conditional)?", "");
        String name =
                gap.subject().methodName().orElse(Names.simple(gap.subject().className())) + " " + label
                        + (gap.match() ? " matches" : " refuses");
        long namesakes = gap.subject().conditions().stream()
                .takeWhile(other -> !other.equals(gap.condition()))
                .filter(other ->
                        other.declaration().label().equals(gap.declaration().label()))
                .count();
        return suggestion.toTest(
                target,
                name + (namesakes == 0 ? "" : " " + (namesakes + 1)),
                TestMethod.assertOn(gap.subject().id())
                        + refusing.map(condition -> ".didNotMatch()"
                                        + (gap.subject().conditions().size() == 1 ? "" : because(condition)))
                                .orElse(".matched()"));
    }

    private static String because(ConditionNode condition) {
        return "\n            .because("
                + Names.canonical(condition.declaration().conditionAnnotation()) + ".class)";
    }

    private static Stream<RequiredOutcome> matching(SubjectNode subject, List<ConditionNode> conditions) {
        return conditions.stream()
                .filter(condition ->
                        !condition.neverRuns() && condition.declaration().isWritten())
                .map(condition -> new RequiredOutcome(subject, condition, true));
    }
}
