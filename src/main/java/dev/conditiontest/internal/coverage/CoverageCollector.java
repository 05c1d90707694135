package dev.conditiontest.internal.coverage;

import dev.conditiontest.internal.audit.engine.Trial;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.coverage.suggestions.Suggestions;
import dev.conditiontest.internal.explain.Reasons;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ForeignContexts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.pages.Builds;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.Causes;
import dev.conditiontest.internal.text.Console;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.report.Outcome;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Gathers the outcomes that one test run sees. Nothing that goes wrong here reaches a test; the report tells of it. */
public final class CoverageCollector {
    private final CoverageSettings settings;
    private final Map<String, Counted> conditions = new LinkedHashMap<>();
    private final Suggestions suggestions = new Suggestions();
    private final ModulesRun modules = new ModulesRun();
    private final Set<String> declared = new HashSet<>();
    private final Set<String> inspected = new HashSet<>();
    private final ReportCompleteness extent = new ReportCompleteness();

    /** A condition with the subjects on the way to it. Its suggestions wait until all runs are known. */
    private record Counted(
            Coverage.Covered covered, List<SubjectNode> path, ConditionNode condition, ClassLoader loader) {}

    public CoverageCollector(CoverageSettings settings) {
        this.settings = settings;
    }

    /** Counts what the scenario and its module declare, whether or not a run ever reaches it. */
    public synchronized void declare(Scenario scenario, Method testMethod) {
        noteRun(scenario.testClass(), testMethod.getName());
        guarded("the configurations of " + scenario.testClass().getSimpleName(), () -> {
            Class<?> testClass = scenario.testClass();
            declare(
                    scenario.isOfAnApplication() ? ModuleRoots.of(testClass) : ImportsFiles.ofModule(testClass),
                    viewOf(scenario));
            declare(countedRoots(scenario), viewOf(scenario));
            suggestions.noteTest(
                    scenario, testMethod, withComponents(countedRoots(scenario), scenario), Optional.empty());
        });
    }

    synchronized void declareModuleOf(Class<?> testClass) {
        guarded("the module of " + testClass.getSimpleName(), () -> {
            modules.of(testClass);
            suggestions.noteComponents(ModuleRoots.components(testClass));
            declare(ModuleRoots.of(testClass), new View(testClass.getClassLoader(), Set.of()));
        });
    }

    synchronized void noteRun(Class<?> testClass, String method) {
        guarded("the module of " + testClass.getSimpleName(), () -> modules.noteRun(testClass, method));
    }

    /** The run is read here, so that a failure to read it is ours too. */
    public synchronized void add(
            Scenario scenario, Method method, Supplier<Run> reader, String test, Optional<Trial> trial) {
        guarded("a context of " + scenario.testClass().getSimpleName(), () -> {
            Run run = reader.get();
            List<String> counted = countedRoots(scenario);
            // A test may also add one of the module's own auto-configurations to its runner.
            credit(
                    run.roots().stream()
                            .filter(root -> counted.contains(root.subject().className())
                                    || (root.role() == Role.OTHER
                                            && declared.contains(root.subject().className())))
                            .toList(),
                    viewOf(scenario),
                    run.secrets().mask(test),
                    trial.isPresent());
            trial.ifPresent(changed -> suggestions.noteTrial(scenario, method, changed, run));
            // A test that takes a runner may add anything to it.
            boolean isPlain = trial.map(changed -> changed.changes().isEmpty())
                    .orElseGet(() -> Stream.of(method.getParameterTypes())
                            .noneMatch(type -> type.getName().endsWith("ContextRunner")));
            if (isPlain) {
                suggestions.noteTest(scenario, method, withComponents(counted, scenario), Optional.of(run));
            }
        });
    }

    void addForeign(Class<?> testClass, ForeignContexts.Recording context, String test) {
        guarded("a context of " + testClass.getSimpleName(), () -> {
            List<String> own = ModuleRoots.of(testClass);
            if (!own.isEmpty()) {
                ForeignContexts.Reading reading = context.read(own);
                credit(
                        reading.run().roots(),
                        new View(testClass.getClassLoader(), Set.of()),
                        reading.run().secrets().mask(test),
                        false);
                noteForeign(reading, test, testClass);
            }
        });
    }

    private synchronized void noteForeign(ForeignContexts.Reading reading, String test, Class<?> testClass) {
        suggestions.noteForeign(reading, test, testClass);
    }

    private static List<String> withComponents(List<String> roots, Scenario scenario) {
        List<String> all = new ArrayList<>(roots);
        if (scenario.isOfAnApplication()) {
            all.addAll(ModuleRoots.components(scenario.testClass()));
        }
        return all;
    }

    /** Says which contexts ran unobserved, and why. */
    public void noteUnrecorded(String what) {
        extent.notRecorded().add(Secrets.maskPatterns(what));
    }

    private void guarded(String what, Runnable step) {
        try {
            step.run();
        } catch (RuntimeException | Error failure) {
            noteUnreadable(what, Causes.describe(Causes.root(failure)));
        }
    }

    private void noteUnreadable(String what, String why) {
        extent.unreadable().add(Secrets.maskPatterns(what + " could not be read (" + why + ")"));
    }

    /**
     * How a test sees the subjects.
     *
     * @param supporting the classes that do not count where a counted one imports them
     */
    private record View(ClassLoader loader, Set<String> supporting) {}

    private static View viewOf(Scenario scenario) {
        return new View(scenario.testClass().getClassLoader(), Set.copyOf(scenario.classesOf(Role.SUPPORTING)));
    }

    private void declare(List<String> roots, View view) {
        roots.stream()
                .filter(declared::add)
                .forEach(name -> guarded(
                        name,
                        () -> RunReader.declared(List.of(name), view.loader())
                                .roots()
                                .forEach(root -> visit(root.subject(), List.of(), view, (covered, condition) -> {}))));
    }

    private synchronized void credit(List<Root> roots, View view, String name, boolean isAuditTrial) {
        roots.forEach(root -> visit(root.subject(), List.of(), view, (covered, condition) -> {
            // Where an annotation's own share is unknown, a test can only show its condition class both ways.
            Outcome seen = condition.outcome() == Outcome.NOT_RECORDED ? condition.callOutcome() : condition.outcome();
            if (seen == Outcome.MATCHED || seen == Outcome.DID_NOT_MATCH) {
                Coverage.Side side = seen == Outcome.MATCHED ? covered.matched() : covered.didNotMatch();
                (isAuditTrial ? side.audit() : side.tests()).computeIfAbsent(name, key -> Reasons.of(condition));
            }
        }));
    }

    /** Adds this run to those of the same build, and writes the report. */
    public synchronized void publish() {
        Path directory = settings.directory();
        try {
            extent.modules().addAll(modules.names());
            Coverage total = CoverageDirectory.add(
                    directory,
                    settings.places().audit(),
                    new Part(
                            new Coverage(
                                    conditions.values().stream()
                                            .map(this::withSuggestions)
                                            .toList(),
                                    settings.includesAudit(),
                                    extent),
                            settings.places().currentBuild(),
                            modules.directories(),
                            Builds.fingerprint(modules.directories()),
                            modules.declaredTests(!settings.countsAllContexts()),
                            modules.testsRun()));
            Console.println(total.summary(List.of(directory))
                    + (settings.countsAllContexts() && declared.isEmpty()
                            ? System.lineSeparator() + "  The module lists no auto-configuration in "
                                    + ImportsFiles.AUTO_CONFIGURATIONS + ", and has no @SpringBootConfiguration class."
                            : ""));
        } catch (IOException | RuntimeException | Error failure) {
            // An earlier report must not pass for this one.
            File earlier = directory.resolve(CoverageJson.FILE).toFile();
            boolean isLeft = earlier.exists() && !earlier.delete();
            Console.println("Condition coverage was not recorded: cannot write to " + directory.toAbsolutePath() + " ("
                    + Causes.describe(failure) + ")." + (isLeft ? " The report there is of an earlier run." : ""));
        }
    }

    private Coverage.Covered withSuggestions(Counted counted) {
        return counted.covered()
                .withSuggestions(
                        side -> suggestions.of(counted.path(), counted.condition(), side.isMatch(), counted.loader()));
    }

    private List<String> countedRoots(Scenario scenario) {
        List<ClassPathEntry> own = modules.of(scenario.testClass()).all();
        return Stream.concat(
                        scenario.classesOf(Role.UNDER_TEST).stream(),
                        scenario.classesOf(Role.APPLICATION, Role.USER).stream()
                                .filter(name -> own.stream().anyMatch(entry -> entry.contains(Names.classFile(name)))))
                .toList();
    }

    private void visit(
            SubjectNode subject,
            List<SubjectNode> above,
            View view,
            BiConsumer<Coverage.Covered, ConditionNode> action) {
        if (!above.isEmpty() && !subject.isMethod() && view.supporting().contains(subject.className())) {
            return;
        }
        if (inspected.add(subject.className())) {
            MetadataCache.of(view.loader())
                    .declarations()
                    .unreadableAround(subject.className())
                    .forEach(this::noteUnreadable);
        }
        List<SubjectNode> path =
                Stream.concat(above.stream(), Stream.of(subject)).toList();
        for (ConditionNode condition : subject.conditions()) {
            Declaration declaration = condition.declaration();
            if (declaration.isWritten()) {
                String identity = subject.id()
                        + subject.declaringClass()
                        + declaration.annotationTypes()
                        + declaration.conditionClass()
                        + declaration.text()
                        + Secrets.maskPatterns(new TreeMap<>(declaration.attributes()).toString());
                Counted counted = conditions.computeIfAbsent(
                        identity,
                        key -> new Counted(
                                new Coverage.Covered(
                                        UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8))
                                                .toString(),
                                        path.stream().map(SubjectNode::id).toList(),
                                        declaration.text(),
                                        declaration.conditionClass(),
                                        new Coverage.Side(true, ""),
                                        new Coverage.Side(false, "")),
                                path,
                                condition,
                                view.loader()));
                action.accept(counted.covered(), condition);
            }
        }
        subject.members().forEach(member -> visit(member, path, view, action));
    }
}
