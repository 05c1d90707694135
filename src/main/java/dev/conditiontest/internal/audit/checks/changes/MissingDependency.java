package dev.conditiontest.internal.audit.checks.changes;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.engine.Observation;
import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.exploring.VaryingCheck;
import dev.conditiontest.internal.audit.judging.Crash;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.model.Wiring;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.text.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** Tries each optional dependency absent, the alternatives of each auto-configuration together, and then all. */
public final class MissingDependency extends VaryingCheck {
    private final OptionalDependencies dependencies;
    private List<Step> steps = List.of();
    private int configurations;

    public MissingDependency(OptionalDependencies dependencies) {
        super("missing-dependency", Finding.Kind.MISSING_DEPENDENCY);
        this.dependencies = dependencies;
    }

    /** They are the same from every run, unless a selector or a scan has shown more configurations. */
    @Override
    protected Stream<Step> steps(Observation from, Observations seen) {
        if (configurations < seen.code().configurations().size()) {
            configurations = seen.code().configurations().size();
            List<Artifact> optional = dependencies.all(seen);
            Stream<List<Artifact>> groups = Stream.concat(
                    Stream.of(optional),
                    seen.baseline().run().rootsOf(Role.UNDER_TEST).stream()
                            .map(root -> alternativesIn(root, optional, seen)));
            steps = Stream.of(
                            optional.stream().flatMap(artifact -> dependencies.waysToLack(artifact, optional, seen)),
                            jdkModules(seen),
                            groups.filter(group -> group.size() > 1)
                                    .map(group -> new Step(
                                            "without "
                                                    + (group.equals(optional)
                                                            ? "all " + group.size() + " optional jars"
                                                            : group.stream()
                                                                    .map(Artifact::name)
                                                                    .collect(joining(" and "))),
                                            group.stream()
                                                    .<Change>map(artifact ->
                                                            dependencies.absenceOf(artifact, List.of(), seen))
                                                    .toList(),
                                            "",
                                            false)))
                    .flatMap(Function.identity())
                    .toList();
            Essentials.whyNoIsolation(seen.code().scenario().testClass())
                    .filter(problem -> !steps.isEmpty())
                    .ifPresent(problem -> {
                        throw new InvalidTestException("The audit of " + kind(), problem);
                    });
        }
        return steps.stream();
    }

    @Override
    protected String headline(Step step, Crash crash, Observations seen) {
        List<Change.Dependency> absent =
                crash.trial().all(Change.Dependency.class).toList();
        return (absent.size() == 1 && step.changes().size() == 1
                        ? StringUtils.capitalize(step.name())
                        : "Without "
                                + absent.stream().map(Change.Dependency::name).collect(joining(" and ")))
                + " the application fails to start:";
    }

    /** What the conditions below the auto-configuration name, as far as it can go while that one's own guard stays. */
    private List<Artifact> alternativesIn(SubjectNode root, List<Artifact> optional, Observations seen) {
        List<String> guards = root.conditions().stream()
                .flatMap(condition -> condition.as(TypedCondition.OnClass.class).stream())
                .filter(TypedCondition.OnClass::wantsThem)
                .flatMap(classes -> classes.names().stream())
                .toList();
        return root.flatten().stream()
                .skip(1)
                .flatMap(SubjectNode::conditionsWithMembers)
                .flatMap(condition -> dependencies.namedBy(condition, seen))
                .distinct()
                .filter(artifact -> optional.contains(artifact)
                        && guards.stream()
                                .noneMatch(name -> dependencies
                                        .absenceOf(artifact, List.of(), seen)
                                        .applyTo(seen.code().scenario())
                                        .classPath()
                                        .removes(name, seen.code().scenario().testClass())))
                .toList();
    }

    /** An image made with jlink has only the modules that its application needs. */
    private Stream<Step> jdkModules(Observations seen) {
        Observation own = seen.baseline();
        return Jdk.modules()
                .filter(module -> module != Object.class.getModule())
                .sorted(Comparator.comparing(Module::getName))
                .filter(module -> {
                    Predicate<String> isInIt = name -> module.getPackages().contains(Names.packageOf(name));
                    Map<Boolean, List<SubjectNode>> asks = own.run().rootsOf(Role.UNDER_TEST).stream()
                            .collect(Collectors.partitioningBy(root -> root.flatten().stream()
                                    .flatMap(SubjectNode::conditionsWithMembers)
                                    .flatMap(condition -> condition.as(TypedCondition.OnClass.class).stream())
                                    .flatMap(classes -> classes.names().stream())
                                    .anyMatch(isInIt)));
                    // An auto-configuration that is built on the module, and never asks for it, makes it part of the
                    // starter.
                    return !requireNonNull(asks.get(true)).isEmpty()
                            && requireNonNull(asks.get(false)).stream()
                                    .flatMap(root -> root.flatten().stream())
                                    .flatMap(subject -> Stream.concat(
                                            own.beansOf(subject).stream().flatMap(bean -> bean.types().stream()),
                                            own.injectionsInto(subject).stream().map(Wiring.Injection::type)))
                                    .noneMatch(isInIt);
                })
                .map(module -> Step.of(dependencies.absenceOf(module), ""));
    }
}
