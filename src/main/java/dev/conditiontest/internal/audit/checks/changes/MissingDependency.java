package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.audit.judging.Observations;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.drivers.ClassDriver;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Names;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Tries each optional dependency absent, the alternatives of each auto-configuration together, and then all. */
public final class MissingDependency extends VaryingCheck {

    private final OptionalDependencies dependencies;
    private int knownConfigurations;
    private List<Step> steps = List.of();

    public MissingDependency(OptionalDependencies dependencies) {
        super("missing-dependency", Finding.Kind.MISSING_DEPENDENCY);
        this.dependencies = dependencies;
    }

    /** They are the same from every trial, unless a selector or a scan has shown more configurations. */
    @Override
    protected List<Step> steps(Observation from, Observations seen) {
        if (knownConfigurations < seen.code().configurations().size()) {
            knownConfigurations = seen.code().configurations().size();
            steps = workOutSteps(seen);
        }
        return steps;
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        String changes = step.changes().size() == 1
                ? step.name() + otherChanges(step, crash).replaceFirst("^ ", " and ")
                : crash.changes();
        return StringUtils.capitalize(changes) + " the application fails to start:";
    }

    private List<Step> workOutSteps(Observations seen) {
        List<Artifact> optional = dependencies.all(seen);
        List<Step> all = new ArrayList<>();
        optional.forEach(artifact -> all.addAll(waysToLack(artifact, optional, seen.code())));
        optionalJdkModules(seen).forEach(module -> all.add(Step.of(ClassDriver.without(module), "")));
        List<List<Artifact>> groups = new ArrayList<>(List.of(optional));
        seen.code()
                .rootsOf(seen.baseline().run())
                .forEach(root -> groups.add(alternativesIn(root, optional, seen.code())));
        groups.stream()
                .filter(group -> group.size() > 1)
                .forEach(group -> all.add(withoutAll(group, optional, seen.code())));
        Optional<String> obstacle =
                Essentials.whyNoIsolation(seen.code().scenario().testClass());
        if (obstacle.isPresent() && !all.isEmpty()) {
            throw new InvalidTestException("The audit of " + kind(), obstacle.get());
        }
        return all;
    }

    /**
     * What only the dependency brought goes too. If some of that is optional itself, an application may well have kept
     * it.
     */
    private static List<Step> waysToLack(Artifact artifact, List<Artifact> optional, CodeUnderTest code) {
        ClassDriver driver = code.classDriver();
        Set<Artifact> gone = driver.goneWith(artifact, List.of());
        List<Artifact> keptAnyway = optional.stream()
                .filter(other -> !other.equals(artifact)
                        && gone.contains(other)
                        && !code.graph().requiredBy(other).contains(artifact))
                .toList();
        return Stream.of(List.<Artifact>of(), keptAnyway)
                .distinct()
                .map(kept -> new Step(
                        "without " + artifact + ClassDriver.butWith(kept),
                        List.of(driver.without(artifact, kept)),
                        "",
                        Step.Priority.ESSENTIAL))
                .toList();
    }

    private static Step withoutAll(List<Artifact> group, List<Artifact> optional, CodeUnderTest code) {
        String names = group.equals(optional)
                ? "all " + group.size() + " optional jars"
                : group.stream().map(Artifact::name).collect(joining(" and "));
        List<Change> changes = group.stream()
                .<Change>map(artifact -> code.classDriver().without(artifact, List.of()))
                .toList();
        return new Step("without " + names, changes, "", Step.Priority.ESSENTIAL);
    }

    /** What the conditions below the auto-configuration name, as far as it can go while that one's own guard stays. */
    private static List<Artifact> alternativesIn(SubjectNode root, List<Artifact> optional, CodeUnderTest code) {
        ClassDriver driver = code.classDriver();
        List<Artifact> guards = root.conditions().stream()
                .filter(condition -> condition
                        .as(TypedCondition.OnClass.class)
                        .filter(TypedCondition.OnClass::wantsThem)
                        .isPresent())
                .flatMap(condition -> driver.namedBy(condition).stream())
                .toList();
        return root.flatten().stream()
                .skip(1)
                .flatMap(SubjectNode::conditionsWithMembers)
                .flatMap(condition -> driver.namedBy(condition).stream())
                .distinct()
                .filter(artifact -> optional.contains(artifact)
                        && Collections.disjoint(driver.goneWith(artifact, List.of()), guards))
                .toList();
    }

    /** An image made with jlink has only the modules that its application needs. */
    private static List<Module> optionalJdkModules(Observations seen) {
        return Jdk.modules()
                .filter(module -> module != Object.class.getModule() && isOptional(module, seen))
                .sorted(Comparator.comparing(Module::getName))
                .toList();
    }

    /** An auto-configuration that is built on the module, and never asks for it, makes it a part of the starter. */
    private static boolean isOptional(Module module, Observations seen) {
        Predicate<String> isInIt = name -> module.getPackages().contains(Names.packageOf(name));
        List<SubjectNode> roots = seen.code().rootsOf(seen.baseline().run());
        List<SubjectNode> asking = roots.stream()
                .filter(root -> classesAskedForBy(root).anyMatch(isInIt))
                .toList();
        return !asking.isEmpty()
                && roots.stream()
                        .filter(root -> !asking.contains(root))
                        .flatMap(root -> beanTypesOf(root, seen.baseline()).stream())
                        .noneMatch(isInIt);
    }

    private static Stream<String> classesAskedForBy(SubjectNode root) {
        return root.flatten().stream()
                .flatMap(SubjectNode::conditionsWithMembers)
                .flatMap(condition -> condition.as(TypedCondition.OnClass.class).stream())
                .flatMap(classes -> classes.names().stream());
    }

    /** Those that it defines, and those that it injects. */
    private static Set<String> beanTypesOf(SubjectNode root, Observation where) {
        Set<String> types = new HashSet<>();
        for (SubjectNode subject : root.flatten()) {
            where.beansOf(subject).forEach(bean -> types.addAll(bean.types()));
            where.injectionsInto(subject).forEach(injection -> types.add(injection.type()));
        }
        return types;
    }
}
