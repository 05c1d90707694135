package dev.conditiontest.internal.coverage.suggestions;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.explain.TestMethod;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.ForeignContexts;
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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.OrderUtils;

/** Learns from the runs of a build, and then says how a test can make a condition match, or not match. */
public final class Suggestions {
    /** A suggestion is worked out from this many of the existing tests, the closest first. */
    private static final int MOST_TESTS_TO_TRY = 8;

    private final Map<String, Map<List<Object>, TargetTestClass>> testsByRoot = new HashMap<>();
    private final Set<String> components = new HashSet<>();
    private final Evidence evidence = new Evidence();
    private final Map<List<Object>, StarterProperties> propertyTypes = new HashMap<>();

    /** A test has those classes, and perhaps a run. */
    public void noteTest(Scenario scenario, Method test, List<String> roots, Optional<Run> run) {
        add(ExistingTests.ofAnnotated(scenario, test, run), roots);
        run.ifPresent(evidence::noteKeys);
    }

    /** A test has made a context of its own. */
    public void noteForeign(ForeignContexts.Reading reading, String testName, Class<?> testClass) {
        Run run = reading.run();
        evidence.noteKeys(run);
        reading.setUp()
                .ifPresent(setUp ->
                        add(ExistingTests.ofForeign(setUp, run, testName, testClass), ExistingTests.rootsIn(run)));
    }

    /** These are an application's, so a bare {@code @ConditionTest} does not have them. */
    public void noteComponents(List<String> classNames) {
        components.addAll(classNames);
    }

    private void add(TargetTestClass test, List<String> roots) {
        roots.forEach(root ->
                testsByRoot.computeIfAbsent(root, key -> new LinkedHashMap<>()).putIfAbsent(test.identity(), test));
    }

    public void noteTrial(Scenario scenario, Method test, Trial trial, Run run) {
        evidence.noteKeys(run);
        TargetTestClass target = ExistingTests.ofAnnotated(scenario, test, Optional.of(run));
        if (target.run().isPresent()) {
            TargetTestClass withoutTheRun = new TargetTestClass(
                    target.comment(),
                    target.annotations(),
                    target.changes(),
                    target.profiles(),
                    Optional.empty(),
                    Set.of());
            evidence.noteTrial(withoutTheRun, trial, run);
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
        List<RequiredOutcome> required = new ArrayList<>(before);
        matching(gap.subject(), earlier).forEach(required::add);
        required.add(gap);
        List<RequiredOutcome> later = matching(
                        gap.subject(), gap.match() ? own.subList(earlier.size() + 1, own.size()) : List.of())
                .toList();

        List<NoSuggestionException> obstacles = new ArrayList<>();
        for (TargetTestClass target : closestTests(path.get(0).className(), required, later)) {
            try {
                return workOutFrom(target, path, required, later, loader);
            } catch (NoSuggestionException obstacle) {
                obstacles.add(obstacle);
            }
        }
        throw obstacles.get(0);
    }

    /** Tests that are known to start, with the most of the outcomes first, and then with the least to repeat. */
    private List<TargetTestClass> closestTests(String root, List<RequiredOutcome> required, List<RequiredOutcome> later)
            throws NoSuggestionException {
        List<TargetTestClass> tests =
                new ArrayList<>(testsByRoot.getOrDefault(root, Map.of()).values());
        if (tests.isEmpty() && components.contains(root)) {
            throw new NoSuggestionException(
                    "No working test is known, since none starts the whole application. Name its main class in @ConditionTest.");
        }
        if (tests.stream().anyMatch(test -> test.run().isPresent())) {
            tests.removeIf(test -> test.run().isEmpty());
        }
        tests.sort(Comparator.comparingLong((TargetTestClass test) -> -Stream.concat(required.stream(), later.stream())
                        .filter(test::has)
                        .count())
                .thenComparingInt(TargetTestClass::size));
        return tests.isEmpty()
                ? List.of(TargetTestClass.NONE)
                : tests.subList(0, Math.min(tests.size(), MOST_TESTS_TO_TRY));
    }

    /** The last of the required outcomes is the one that no test has seen. */
    private String workOutFrom(
            TargetTestClass target,
            List<SubjectNode> path,
            List<RequiredOutcome> required,
            List<RequiredOutcome> later,
            ClassLoader loader)
            throws NoSuggestionException {
        SubjectNode root = path.get(0);
        RequiredOutcome gap = required.get(required.size() - 1);
        Solver solver = new Solver(
                target,
                root,
                loader,
                () -> propertyTypes.computeIfAbsent(
                        List.of(root.className(), loader), key -> StarterProperties.of(root, loader)),
                evidence);
        List<RequiredOutcome> outcomes = new ArrayList<>(required);
        SuggestedTest suggestion = solver.solve(outcomes);
        Optional<ConditionNode> notMatching = gap.match() ? Optional.empty() : Optional.of(gap.condition());
        for (int next = 0; next < later.size() && notMatching.isEmpty(); next++) {
            RequiredOutcome outcome = later.get(next);
            outcomes.add(outcome);
            try {
                suggestion = solver.solve(outcomes);
            } catch (NoSuggestionException cannotMatch) {
                // That a later condition does not match shows that this one has.
                outcomes.set(outcomes.size() - 1, new RequiredOutcome(outcome.subject(), outcome.condition(), false));
                suggestion = solver.solve(outcomes);
                notMatching = Optional.of(outcome.condition());
            }
        }
        new Prerequisites(target, root, suggestion, loader)
                .check(notMatching.isEmpty() ? path : path.subList(0, path.size() - 1));
        return test(suggestion, target, gap, notMatching);
    }

    private static String test(
            SuggestedTest suggestion, TargetTestClass target, RequiredOutcome gap, Optional<ConditionNode> refusing) {
        String label = gap.declaration().label().replaceFirst("@(Conditional)?", "");
        String name =
                gap.subject().methodName().orElse(Names.simple(gap.subject().className())) + " " + label
                        + (gap.match() ? " matches" : " does not match");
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
