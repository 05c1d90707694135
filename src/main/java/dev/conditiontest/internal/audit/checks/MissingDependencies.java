package dev.conditiontest.internal.audit.checks;

import static java.util.stream.Collectors.joining;

import dev.conditiontest.audit.Finding;
import dev.conditiontest.internal.audit.trials.CodeUnderTest;
import dev.conditiontest.internal.audit.trials.Crash;
import dev.conditiontest.internal.audit.trials.Trial;
import dev.conditiontest.internal.audit.trials.Trials;
import dev.conditiontest.internal.audit.trials.Verdict;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathChange;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Exclusion;
import dev.conditiontest.internal.classpath.JarPattern;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.StartupFailure;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.Mistake;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.report.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Tries each optional jar absent, and then all of them. */
public final class MissingDependencies implements Runnable {

    private static final Finding.Kind KIND = Finding.Kind.MISSING_DEPENDENCY;

    private final Trials trials;
    private final List<ClassPathEntry> named;
    private final ClassPath classPath;
    private final CodeUnderTest code;

    public MissingDependencies(Trials trials, List<ClassPathEntry> named) {
        this.trials = trials;
        this.named = named;
        this.classPath = ClassPath.of(trials.testClass());
        this.code = new CodeUnderTest(trials.baseline().run(), trials.testClass());
    }

    @Override
    public void run() {
        List<ClassPathEntry> jars = optionalJars();
        if (!jars.isEmpty()) {
            Essentials.whyNoIsolation(trials.testClass()).ifPresent(problem -> {
                throw new Mistake("The audit of " + KIND, problem);
            });
        }
        jars.forEach(jar -> tryWithout(List.of(jar), "without " + jar.name()));
        if (jars.size() > 1) {
            tryWithout(jars, "without all " + jars.size() + " optional jars");
        }
    }

    private List<ClassPathEntry> optionalJars() {
        Stream<ClassPathEntry> guarded =
                trials.sightings((subject, condition) -> condition.declaration().isOnClass()).stream()
                        .flatMap(sighting -> jarsNamedBy(sighting.condition()));
        ModuleLayout module = ModuleLayout.of(trials.testClass());
        Stream<ClassPathEntry> declared = module.project().stream()
                .filter(project -> module.all().stream().anyMatch(code.entries()::contains))
                .flatMap(project -> OwnPoms.optionalArtifacts(project.resolve("pom.xml")).stream())
                .flatMap(artifact -> classPath.entries().stream().filter(entry -> isArtifact(entry, artifact)));
        Set<ClassPathEntry> excluded =
                trials.baseline().situation().scenario().classPath().exclusion().entries();
        return Stream.of(named.stream(), guarded, declared)
                .flatMap(Function.identity())
                .distinct()
                .filter(jar -> !code.entries().contains(jar) && !excluded.contains(jar))
                .filter(jar -> Essentials.removedBy(Exclusion.ofEntries(List.of(jar)), classPath, trials.testClass())
                        .isEmpty())
                .sorted(Comparator.comparing(ClassPathEntry::name))
                .toList();
    }

    /** In a reactor build a sibling module is on the class path as its {@code target/classes}. */
    private boolean isArtifact(ClassPathEntry entry, String artifact) {
        return entry.isJar()
                ? JarPattern.artifactOf(entry.name()).equals(artifact)
                : entry.path().endsWith(Path.of(artifact, "target", "classes"));
    }

    private Stream<ClassPathEntry> jarsNamedBy(ConditionNode condition) {
        return condition.declaration().values("value", "name").stream()
                .flatMap(name -> classPath.entryOf(name).stream());
    }

    private void tryWithout(List<ClassPathEntry> jars, String name) {
        Trial situation = trials.baseline()
                .situation()
                .with(
                        scenario -> scenario.withClassPath(ClassPathChange.of(Exclusion.ofEntries(jars), List.of())),
                        annotationFor(jars));
        if (situation
                .scenario()
                .platform()
                .webType()
                .orElse(WebType.NONE)
                .missingClass(trials.testClass(), situation.scenario().classPath())
                .isPresent()) {
            situation = situation.with(
                    scenario -> scenario.withWebType(WebType.NONE), WebTypes.annotationFor(WebType.NONE));
        }
        Optional<Run> run = trials.attempt(KIND, name, situation, Crash.judge(trials, crash -> judge(crash, jars)));
        // The first class that crashes hides the others, so the trial goes on without it.
        List<String> left = new ArrayList<>();
        for (Optional<String> crashed = crashedRoot(run, jars);
                crashed.isPresent() && !left.contains(crashed.get());
                crashed = crashedRoot(run, jars)) {
            left.add(crashed.get());
            if (left.size() == situation.scenario().classesOf(Role.UNDER_TEST).size()) {
                return;
            }
            String pair = "spring.autoconfigure.exclude=" + String.join(",", left);
            Trial rest =
                    situation.with(scenario -> scenario.without(left), "@WithProperty(" + Names.quoted(pair) + ")");
            run = trials.attempt(
                    KIND,
                    name + " and " + Names.withoutPackage(crashed.get()),
                    rest,
                    Crash.judge(
                            trials,
                            crash -> crash.failure().missingClass().isPresent()
                                    ? judge(crash, jars)
                                    : crash.inconclusive("the others need what was left out.")));
        }
    }

    private Optional<String> crashedRoot(Optional<Run> run, List<ClassPathEntry> jars) {
        return run.filter(failed ->
                        failed.failure().flatMap(StartupFailure::missingClass).isPresent())
                .flatMap(failed -> judge(new Crash(failed, trials.testClass()), jars).faults().stream()
                        .findFirst()
                        .flatMap(fault -> failed.rootOf(Names.topLevel(classOf(fault.subject())))))
                .filter(root -> root.role() == Role.UNDER_TEST)
                .map(root -> root.subject().className());
    }

    private Verdict judge(Crash crash, List<ClassPathEntry> jars) {
        Optional<String> culprit = crash.culprit();
        if (culprit.isEmpty()) {
            return crash.elsewhere();
        }
        List<ClassPathEntry> needed = crash.failure()
                .missingClass()
                .flatMap(missing -> classPath.entryOf(missing.className()))
                .map(List::of)
                .orElse(jars);
        for (ClassPathEntry guard : guardsOf(culprit.get(), crash.run())) {
            Optional<ClassPathEntry> brought = needed.stream()
                    .filter(jar -> !(named.contains(jar) && code.entries().contains(guard))
                            && OwnPoms.requires(guard, jar, classPath))
                    .findFirst();
            if (brought.isPresent()) {
                return crash.inconclusive(guard.name() + " needs "
                        + brought.get().name() + ", so no application has one without the other.");
            }
        }
        if (crash.failure().missingClass().isEmpty()) {
            boolean neverThere = crash.failure().missingBean().isPresent()
                    && crash.removedBean(trials.baseline().run()).isEmpty();
            if (neverThere || crash.lacksSetting()) {
                return crash.inconclusive("the fallback needs a setting or a bean that the test does not provide.");
            }
        }
        return crash.fault(
                KIND,
                culprit.get(),
                "Without " + jars.stream().map(ClassPathEntry::name).collect(joining(", "))
                        + " the application fails to start:");
    }

    /**
     * The jars that are there whenever the culprit runs: its own, and those that the class conditions above it name.
     */
    private List<ClassPathEntry> guardsOf(String culprit, Run run) {
        Stream<ClassPathEntry> guards = run.conditionsGuarding(culprit)
                .filter(condition ->
                        condition.declaration().is("ConditionalOnClass") && condition.outcome() == Outcome.MATCHED)
                .flatMap(this::jarsNamedBy);
        return Stream.concat(classPath.entryOf(classOf(culprit)).stream(), guards)
                .distinct()
                .toList();
    }

    private String annotationFor(List<ClassPathEntry> entries) {
        List<String> jars = entries.stream()
                .filter(ClassPathEntry::isJar)
                .map(jar -> classPath.jars(JarPattern.artifactOf(jar.name())).equals(List.of(jar))
                        ? JarPattern.artifactOf(jar.name())
                        : jar.name())
                .map(Names::quoted)
                .toList();
        List<String> directories = entries.stream()
                .filter(entry -> !entry.isJar())
                .flatMap(entry -> entry.resources().stream()
                        .filter(name -> name.matches("[^$-]+\\.class"))
                        .limit(1))
                .map(classFile -> Names.ofClassFile(classFile) + ".class")
                .toList();
        return Stream.of(attribute("jars", jars), attribute("jarsOf", directories))
                .filter(text -> !text.isEmpty())
                .collect(joining(", ", "@WithClasspathExclusion(", ")"));
    }

    private static String attribute(String name, List<String> literals) {
        return literals.isEmpty() ? "" : name + " = " + Names.array(literals);
    }

    private static String classOf(String subject) {
        return subject.replaceFirst("#.*", "");
    }
}
