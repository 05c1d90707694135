package dev.conditiontest.internal.coverage.suggestions;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds annotations with which several conditions all have their outcomes. Where it cannot be sure, it finds none. */
final class Solver {
    private static final String PROFILES = "profile";

    private final TargetTestClass target;
    private final SubjectNode root;
    private final ClassLoader loader;
    private final Supplier<StarterProperties> properties;
    private final Evidence evidence;

    Solver(
            TargetTestClass target,
            SubjectNode root,
            ClassLoader loader,
            Supplier<StarterProperties> properties,
            Evidence evidence) {
        this.target = target;
        this.root = root;
        this.loader = loader;
        this.properties = properties;
        this.evidence = evidence;
    }

    SuggestedTest solve(List<RequiredOutcome> outcomes) throws NoSuggestionException {
        if (outcomes.stream().allMatch(target::has)) {
            return new SuggestedTest();
        }
        List<RequiredOutcome> all = new ArrayList<>(outcomes);
        SuggestedTest suggestion = solveAlone(all);
        for (RequiredOutcome outcome : outcomes) {
            for (SubjectNode source : new BeanChoices(target, loader, root).ownSourcesToKeepAway(outcome)) {
                suggestion = switchOff(source, outcome, all);
            }
        }
        return suggestion;
    }

    /**
     * Adds a condition that must not match to the outcomes. One that does not match in the existing test is tried
     * first.
     */
    private SuggestedTest switchOff(SubjectNode source, RequiredOutcome forWhich, List<RequiredOutcome> outcomes)
            throws NoSuggestionException {
        List<RequiredOutcome> refusals = root.flatten().stream()
                .filter(above -> above.flatten().contains(source))
                .flatMap(above ->
                        above.conditions().stream().map(condition -> new RequiredOutcome(above, condition, false)))
                .filter(refusal -> !refusal.condition().is(TypedCondition.OnBean.class)
                        && !refusal.condition().neverRuns()
                        && outcomes.stream()
                                .noneMatch(outcome ->
                                        outcome.match() && outcome.id().equals(refusal.id())))
                .sorted(Comparator.comparing(refusal -> !target.has(refusal)))
                .toList();
        for (RequiredOutcome refusal : refusals) {
            outcomes.add(refusal);
            try {
                return solveAlone(outcomes);
            } catch (NoSuggestionException conflict) {
                outcomes.remove(outcomes.size() - 1);
            }
        }
        throw new NoSuggestionException("It is not known how to keep " + source.name() + " from defining the bean that "
                + forWhich.label() + " would find.");
    }

    private SuggestedTest solveAlone(List<RequiredOutcome> outcomes) throws NoSuggestionException {
        SuggestedTest suggestion = new SuggestedTest();
        Choices choices = new Choices(target, loader, suggestion);
        List<RequiredOutcome> opaque = new ArrayList<>();
        for (List<RequiredOutcome> group : outcomes.stream()
                .collect(groupingBy(outcome -> sortOf(outcome.condition()), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            Choice choice = switch (sortOf(group.get(0).condition())) {
                case "OnProperty" -> all -> new PropertyValues(target, properties.get()).addTo(suggestion, all);
                case "OnBean" -> all -> new BeanChoices(target, loader, root).addTo(suggestion, all);
                case "OnClass" -> choices::classes;
                case "OnProfile" -> choices::profiles;
                case "OnWeb" -> choices::web;
                case "OnPlatform" -> choices::platforms;
                case "ConditionalOnJava" -> choices::java;
                case "ConditionalOnThreading" -> choices::threading;
                case "ConditionalOnJndi" -> choices::jndi;
                case "ConditionalOnResource" -> choices::resources;
                default -> opaque::addAll;
            };
            // Which beans there are, and what code decides, may change with anything else.
            if (!group.stream().allMatch(target::has)
                    || isOpaque(group.get(0))
                    || group.get(0).condition().is(TypedCondition.OnBean.class)) {
                choice.make(group);
            }
        }
        borrow(suggestion, opaque, outcomes);
        return suggestion;
    }

    /**
     * Only a run tells what an expression or a hand-written condition wants, and only while what it read stays as it
     * was.
     */
    private void borrow(SuggestedTest suggestion, List<RequiredOutcome> opaque, List<RequiredOutcome> all)
            throws NoSuggestionException {
        Map<RequiredOutcome, List<Change>> bases = new LinkedHashMap<>();
        for (RequiredOutcome outcome : opaque) {
            bases.put(
                    outcome,
                    target.has(outcome)
                            ? List.of()
                            : evidence.shortWitness(outcome)
                                    .orElseThrow(() -> unknown(outcome))
                                    .trial()
                                    .changes());
        }
        Set<String> settled = all.stream()
                .filter(outcome -> !opaque.contains(outcome))
                .flatMap(this::inputsOf)
                .collect(toSet());
        for (Map.Entry<RequiredOutcome, List<Change>> basis : bases.entrySet()) {
            for (Change change : basis.getValue()) {
                if (!suggestion.changes().contains(change)
                        && (settled.contains(inputOf(change))
                                || suggestion.changes().stream()
                                        .anyMatch(other -> other.input().equals(change.input())))) {
                    throw unknown(basis.getKey());
                }
                suggestion.add(change);
            }
        }
        for (Map.Entry<RequiredOutcome, List<Change>> basis : bases.entrySet()) {
            if (suggestion.changes().stream()
                    .anyMatch(change -> !basis.getValue().contains(change)
                            && inputsOf(basis.getKey()).anyMatch(inputOf(change)::equals))) {
                throw unknown(basis.getKey());
            }
        }
    }

    private Stream<String> inputsOf(RequiredOutcome outcome) {
        ConditionNode condition = outcome.condition();
        boolean mayAskForProfiles = condition
                .withMembers()
                .anyMatch(part -> part.is(TypedCondition.OnProfile.class)
                        || (part.is(TypedCondition.Other.class)
                                && part.members().isEmpty()));
        return Stream.concat(
                Stream.of(
                                evidence.keysReadBy(outcome).stream(),
                                condition
                                        .withMembers()
                                        .flatMap(part -> part.as(TypedCondition.OnProperty.class).stream())
                                        .flatMap(named -> named.keys().stream()),
                                condition.as(TypedCondition.OnPlatform.class).stream()
                                        .map(platform -> Change.Platform.KEY))
                        .flatMap(Function.identity())
                        .map(key -> new Change.Property(key, "").input()),
                Stream.of(PROFILES).filter(unused -> mayAskForProfiles));
    }

    private static String inputOf(Change change) {
        return change instanceof Change.Profile ? PROFILES : change.input();
    }

    private NoSuggestionException unknown(RequiredOutcome outcome) {
        Set<String> keys = evidence.keysReadBy(outcome);
        String reads =
                keys.isEmpty() ? "It was seen to read no property." : "It read " + String.join(" and ", keys) + ".";
        return new NoSuggestionException(
                "It is not known what makes " + outcome.label() + (outcome.match() ? " match. " : " not match. ")
                        + (evidence.wasEvaluated(outcome) ? reads : "No test has reached it."));
    }

    private static boolean isOpaque(RequiredOutcome outcome) {
        return outcome.condition().is(TypedCondition.Other.class)
                || outcome.condition().is(TypedCondition.OnExpression.class);
    }

    private static String sortOf(ConditionNode condition) {
        return condition.is(TypedCondition.Other.class)
                ? Names.simple(condition.declaration().conditionAnnotation())
                : condition.declaration().typed().getClass().getSimpleName();
    }

    /** Settles all the outcomes of one kind of condition. */
    private interface Choice {
        void make(List<RequiredOutcome> outcomes) throws NoSuggestionException;
    }
}
