package dev.conditiontest.internal.audit.checks.changes;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.audit.engine.Observations;
import dev.conditiontest.internal.audit.exploring.Step;
import dev.conditiontest.internal.audit.starter.CodeUnderTest;
import dev.conditiontest.internal.changes.Change;
import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.dependencies.Dependency;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.dependencies.Removal;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.TypedCondition;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.text.Names;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Works out which dependencies an application may lack, and what goes with each. */
public final class OptionalDependencies {
    private final List<ClassPathEntry> namedByTheUser;
    private final Consumer<String> remarks;
    private final Map<Object, Change.Dependency> absences = new HashMap<>();

    public OptionalDependencies(List<ClassPathEntry> namedByTheUser, Consumer<String> remarks) {
        this.namedByTheUser = namedByTheUser;
        this.remarks = remarks;
    }

    List<Artifact> all(Observations seen) {
        CodeUnderTest code = seen.code();
        DependencyGraph graph = code.graph();
        Set<Artifact> required = required(code);
        Stream<Artifact> guarded = seen.conditions().stream().flatMap(one -> namedBy(one.condition(), seen));
        Stream<Artifact> declared = Stream.of(graph.module())
                .filter(module -> own(code).contains(module) && !isFixture(code))
                .flatMap(module -> module.dependencies().stream())
                .filter(Dependency::isLeftToApplications)
                .flatMap(dependency -> graph.find(dependency.group(), dependency.artifact()).stream());
        // Whatever a starter's POM says, every application has what Boot's own starter brings.
        Set<Artifact> everyApplications = graph.named("org.springframework.boot:spring-boot-starter").stream()
                .flatMap(starter -> graph.requiredBy(starter).stream())
                .collect(toSet());
        List<Artifact> referred = referred(code)
                .filter(artifact -> !required.contains(artifact)
                        && !everyApplications.contains(artifact)
                        && isRemovable(artifact, code))
                .toList();
        List<Artifact> optional = Stream.concat(
                        namedByTheUser.stream().map(graph::artifactOf),
                        Stream.of(guarded, declared, hasPoms(code) ? referred.stream() : Stream.<Artifact>empty())
                                .flatMap(Function.identity())
                                .filter(artifact -> !required.contains(artifact)))
                .distinct()
                .filter(artifact -> isRemovable(artifact, code))
                .sorted(Comparator.comparing(Artifact::toString))
                .toList();
        List<String> unknown = referred.stream()
                .filter(artifact -> !optional.contains(artifact))
                .map(artifact -> Names.quoted(artifact.name()))
                .sorted()
                .toList();
        if (!unknown.isEmpty()) {
            remarks.accept("No POM says which dependencies are optional. Of those that"
                    + " the code refers to, pass the optional ones: optionalJars("
                    + String.join(", ", unknown) + ").");
        }
        return optional;
    }

    /** Nothing if the starter requires it, or may for all that is known. */
    Optional<Change.Dependency> springMvc(Observations seen) {
        CodeUnderTest code = seen.code();
        return code.classPath()
                .entryOf("org.springframework.web.servlet.DispatcherServlet")
                .filter(entry ->
                        Essentials.whyNoIsolation(code.scenario().testClass()).isEmpty())
                .map(entry -> code.graph().artifactOf(entry))
                .filter(mvc -> isRemovable(mvc, code)
                        && !required(code).contains(mvc)
                        && (hasPoms(code) || referred(code).noneMatch(mvc::equals)))
                // An application on Jersey, or with plain servlets, has the rest of Spring's web support.
                .map(mvc -> absenceOf(mvc, code.graph().named("org.springframework:spring-web"), seen));
    }

    Stream<Artifact> namedBy(ConditionNode condition, Observations seen) {
        return condition.as(TypedCondition.OnClass.class).stream()
                .flatMap(classes -> classes.names().stream())
                .flatMap(name -> seen.code().classPath().entryOf(name).stream())
                .map(entry -> seen.code().graph().artifactOf(entry));
    }

    /**
     * The dependency gone with all that only it brought. If some of that is optional itself, an application may well
     * have it without the dependency, which is a second way to lack that.
     */
    Stream<Step> waysToLack(Artifact artifact, List<Artifact> optional, Observations seen) {
        Set<Artifact> gone =
                removal(List.of(artifact), List.of(), seen.code()).gone().keySet();
        List<Artifact> kept = optional.stream()
                .filter(other -> !other.equals(artifact)
                        && gone.contains(other)
                        && !seen.code().graph().requiredBy(other).contains(artifact))
                .toList();
        return Stream.of(List.<Artifact>of(), kept)
                .distinct()
                .map(some -> new Step(
                        "without " + artifact + butWith(some), List.of(absenceOf(artifact, some, seen)), "", false));
    }

    Change.Dependency absenceOf(Artifact artifact, List<Artifact> kept, Observations seen) {
        CodeUnderTest code = seen.code();
        DependencyGraph graph = code.graph();
        Removal alone = removal(List.of(artifact), kept, code);
        return absences.computeIfAbsent(List.of(artifact, alone.gone().keySet()), key -> {
            // By dependency, the annotation would take what is kept here too.
            boolean isBuild = graph.without(List.of(artifact), Essentials::alwaysStays)
                    .gone()
                    .keySet()
                    .equals(alone.gone().keySet());
            Map<Exclusion, ClassPathChange> removals = new HashMap<>();
            return new Change.Dependency(
                    graph.nameOf(artifact) + (isBuild ? "" : butWith(kept)),
                    "dependency " + graph.nameOf(artifact),
                    isBuild
                            ? "dependencies = " + Names.quoted(graph.nameOf(artifact))
                            : "jars = "
                                    + Names.quotedArray(alone.entries().stream()
                                            .filter(ClassPathEntry::isJar)
                                            .map(ClassPathEntry::name)
                                            .toList()),
                    scenario -> removals.computeIfAbsent(
                            scenario.classPath().exclusion(), already -> after(already, artifact, kept, code)));
        });
    }

    Change.Dependency absenceOf(Module module) {
        List<String> exported =
                module.getPackages().stream().filter(module::isExported).toList();
        List<String> tops = exported.stream()
                .filter(name -> exported.stream().noneMatch(other -> name.startsWith(other + ".")))
                .sorted()
                .toList();
        return absences.computeIfAbsent(
                module,
                key -> new Change.Dependency(
                        "the JDK module " + module.getName(),
                        module.getName(),
                        "packages = " + Names.quotedArray(tops),
                        scenario -> ClassPathChange.of(
                                new Exclusion(Set.of(), Set.copyOf(tops), Set.of(), Set.of()), List.of())));
    }

    /** A jar that two dependencies brought goes only with both. */
    private static ClassPathChange after(
            Exclusion already, Artifact artifact, List<Artifact> kept, CodeUnderTest code) {
        List<Artifact> gone = code.graph().artifacts().stream()
                .filter(other -> already.entries().containsAll(other.entries()) && !isExcludedByTheTest(other, code))
                .toList();
        Removal all = removal(Stream.concat(gone.stream(), Stream.of(artifact)).toList(), kept, code);
        Map<Artifact, String> more = new LinkedHashMap<>(all.gone());
        gone.forEach(more::remove);
        return ClassPathChange.of(Exclusion.ofEntries(all.entries()), new Removal(more, all.unknown()).explanation());
    }

    private static Removal removal(List<Artifact> named, List<Artifact> kept, CodeUnderTest code) {
        Set<Artifact> own = own(code);
        return code.graph()
                .without(
                        named,
                        artifact ->
                                Essentials.alwaysStays(artifact) || own.contains(artifact) || kept.contains(artifact));
    }

    private static String butWith(List<Artifact> kept) {
        return kept.isEmpty()
                ? ""
                : " but with " + kept.stream().map(Artifact::name).collect(joining(", "));
    }

    /** What the POMs of the code under test require, and those of the starters that its users add to get it. */
    private static Set<Artifact> required(CodeUnderTest code) {
        DependencyGraph graph = code.graph();
        Set<Artifact> own = own(code);
        Stream<Artifact> starters = graph.artifacts().stream()
                .filter(other ->
                        own.stream().anyMatch(artifact -> artifact.group().equals(other.group()))
                                && other.name().contains("starter")
                                && !other.group().equals("org.springframework.boot")
                                && graph.requiredBy(other).containsAll(own)
                                && !other.hasClasses());
        return isFixture(code)
                ? Set.of()
                : Stream.concat(own.stream(), starters)
                        .flatMap(artifact -> graph.requiredBy(artifact).stream())
                        .collect(toSet());
    }

    private static Stream<Artifact> referred(CodeUnderTest code) {
        return isFixture(code)
                ? Stream.empty()
                : code.classes().values().stream()
                        .flatMap(references -> references.classes().stream())
                        .distinct()
                        .filter(name -> !Jdk.ownsPackageOf(name))
                        .flatMap(name -> code.classPath().entryOf(name).stream())
                        .map(code.graph()::artifactOf)
                        .distinct();
    }

    /** No POM describes a configuration that stands among the tests. */
    private static boolean isFixture(CodeUnderTest code) {
        return code.module().test().containsAll(code.entries());
    }

    private static boolean isRemovable(Artifact artifact, CodeUnderTest code) {
        return !own(code).contains(artifact)
                && !artifact.equals(code.graph().module())
                && !isExcludedByTheTest(artifact, code)
                && Essentials.removedBy(
                                Exclusion.ofEntries(artifact.entries()),
                                code.classPath(),
                                code.scenario().testClass())
                        .isEmpty();
    }

    private static boolean isExcludedByTheTest(Artifact artifact, CodeUnderTest code) {
        return code.scenario().classPath().exclusion().entries().containsAll(artifact.entries());
    }

    private static boolean hasPoms(CodeUnderTest code) {
        return own(code).stream().allMatch(Artifact::hasPom);
    }

    private static Set<Artifact> own(CodeUnderTest code) {
        return code.entries().stream().map(code.graph()::artifactOf).collect(toSet());
    }
}
