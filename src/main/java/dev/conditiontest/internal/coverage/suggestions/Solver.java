package dev.conditiontest.internal.coverage.suggestions;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.starter.PropertyTypes;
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

    private final Home home;
    private final SubjectNode root;
    private final ClassLoader loader;
    private final Supplier<PropertyTypes> properties;
    private final Evidence evidence;

    Solver(Home home, SubjectNode root, ClassLoader loader, Supplier<PropertyTypes> properties, Evidence evidence) {
        this.home = home;
        this.root = root;
        this.loader = loader;
        this.properties = properties;
        this.evidence = evidence;
    }

    Recipe solve(List<Want> wants) throws NoTest {
        if (wants.stream().allMatch(home::has)) {
            return new Recipe();
        }
        List<Want> all = new ArrayList<>(wants);
        Recipe recipe = solveAlone(all);
        for (Want want : wants) {
            for (SubjectNode source : new BeanChoices(home, loader, root).ownSourcesToKeepAway(want)) {
                recipe = switchOff(source, want, all);
            }
        }
        return recipe;
    }

    /** Adds the refusal that it settles on to the wants. One that holds at home is tried first. */
    private Recipe switchOff(SubjectNode source, Want forWhich, List<Want> wants) throws NoTest {
        List<Want> refusals = root.flatten().stream()
                .filter(above -> above.flatten().contains(source))
                .flatMap(above -> above.conditions().stream().map(condition -> new Want(above, condition, false)))
                .filter(refusal -> !refusal.condition().is(TypedCondition.OnBean.class)
                        && !refusal.condition().neverRuns()
                        && wants.stream()
                                .noneMatch(want -> want.match() && want.id().equals(refusal.id())))
                .sorted(Comparator.comparing(refusal -> !home.has(refusal)))
                .toList();
        for (Want refusal : refusals) {
            wants.add(refusal);
            try {
                return solveAlone(wants);
            } catch (NoTest conflict) {
                wants.remove(wants.size() - 1);
            }
        }
        throw new NoTest("It is not known how to keep " + source.name() + " from defining the bean that "
                + forWhich.label() + " would find.");
    }

    private Recipe solveAlone(List<Want> wants) throws NoTest {
        Recipe recipe = new Recipe();
        Choices choices = new Choices(home, loader, recipe);
        List<Want> opaque = new ArrayList<>();
        for (List<Want> group : wants.stream()
                .collect(groupingBy(want -> sortOf(want.condition()), LinkedHashMap::new, Collectors.toList()))
                .values()) {
            Choice choice = switch (sortOf(group.get(0).condition())) {
                case "OnProperty" -> all -> new PropertyValues(home, properties.get()).addTo(recipe, all);
                case "OnBean" -> all -> new BeanChoices(home, loader, root).addTo(recipe, all);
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
            if (!group.stream().allMatch(home::has)
                    || isOpaque(group.get(0))
                    || group.get(0).condition().is(TypedCondition.OnBean.class)) {
                choice.make(group);
            }
        }
        borrow(recipe, opaque, wants);
        return recipe;
    }

    /**
     * Only a run tells what an expression or a hand-written condition wants, and only while what it read stays as it
     * was.
     */
    private void borrow(Recipe recipe, List<Want> opaque, List<Want> all) throws NoTest {
        Map<Want, List<Change>> bases = new LinkedHashMap<>();
        for (Want want : opaque) {
            bases.put(
                    want,
                    home.has(want)
                            ? List.of()
                            : evidence.shortWitness(want)
                                    .orElseThrow(() -> unknown(want))
                                    .trial()
                                    .changes());
        }
        Set<String> settled = all.stream()
                .filter(want -> !opaque.contains(want))
                .flatMap(this::inputsOf)
                .collect(toSet());
        for (Map.Entry<Want, List<Change>> basis : bases.entrySet()) {
            for (Change change : basis.getValue()) {
                if (!recipe.changes().contains(change)
                        && (settled.contains(inputOf(change))
                                || recipe.changes().stream()
                                        .anyMatch(other -> other.input().equals(change.input())))) {
                    throw unknown(basis.getKey());
                }
                recipe.add(change);
            }
        }
        for (Map.Entry<Want, List<Change>> basis : bases.entrySet()) {
            if (recipe.changes().stream()
                    .anyMatch(change -> !basis.getValue().contains(change)
                            && inputsOf(basis.getKey()).anyMatch(inputOf(change)::equals))) {
                throw unknown(basis.getKey());
            }
        }
    }

    private Stream<String> inputsOf(Want want) {
        ConditionNode condition = want.condition();
        boolean mayAskForProfiles = condition
                .withMembers()
                .anyMatch(part -> part.is(TypedCondition.OnProfile.class)
                        || (part.is(TypedCondition.Other.class)
                                && part.members().isEmpty()));
        return Stream.concat(
                Stream.of(
                                evidence.keysReadBy(want).stream(),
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

    private NoTest unknown(Want want) {
        Set<String> keys = evidence.keysReadBy(want);
        return new NoTest("It is not known what makes " + want.label() + (want.match() ? " match. " : " refuse. ")
                + (keys.isEmpty()
                        ? "It was seen to read no property."
                        : "It read " + String.join(" and ", keys) + "."));
    }

    private static boolean isOpaque(Want want) {
        return want.condition().is(TypedCondition.Other.class)
                || want.condition().is(TypedCondition.OnExpression.class);
    }

    private static String sortOf(ConditionNode condition) {
        return condition.is(TypedCondition.Other.class)
                ? Names.simple(condition.declaration().conditionAnnotation())
                : condition.declaration().typed().getClass().getSimpleName();
    }

    /** Settles all the wants of one sort. */
    private interface Choice {
        void make(List<Want> wants) throws NoTest;
    }
}
