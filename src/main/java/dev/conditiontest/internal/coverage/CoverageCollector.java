package dev.conditiontest.internal.coverage;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.explain.Reasons;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ForeignContexts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.Console;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.report.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Gathers the outcomes that one test run sees. */
public final class CoverageCollector {

    private static final int MOST_REMARKS = 10;

    private final CoverageSettings settings;
    private final Map<String, Coverage.Covered> conditions = new LinkedHashMap<>();
    private final Map<Class<?>, ModuleLayout> modules = new HashMap<>();
    private final Set<String> declared = new HashSet<>();
    private final Set<Path> classDirectories = new TreeSet<>();
    // Not under the collector's lock, for a class loader reports into it while it holds its own.
    private final Set<String> unrecorded = new ConcurrentSkipListSet<>();

    public CoverageCollector(CoverageSettings settings) {
        this.settings = settings;
    }

    /** Counts what the scenario and its module declare, whether or not a run ever reaches it. */
    public synchronized void declare(Scenario scenario) {
        List<String> roots = new ArrayList<>(newRootsOfModule(scenario.testClass()));
        roots.addAll(countedRoots(scenario));
        declare(roots, viewOf(scenario));
    }

    synchronized void declareModuleOf(Class<?> testClass) {
        declare(newRootsOfModule(testClass), new View(testClass.getClassLoader(), Set.of()));
    }

    public synchronized void add(Scenario scenario, Run run, String test, boolean isAuditTrial) {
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
                isAuditTrial);
    }

    void addForeign(Class<?> testClass, ForeignContexts.Recording context, String test) {
        List<String> own = ImportsFiles.ofModule(testClass);
        if (!own.isEmpty()) {
            ForeignContexts.Reading reading = context.read(own);
            credit(
                    reading.roots(),
                    new View(testClass.getClassLoader(), Set.of()),
                    reading.secrets().mask(test),
                    false);
        }
    }

    /** For the summary: what went uncounted, and why. */
    public void noteUnrecorded(String what) {
        unrecorded.add(Secrets.maskPatterns(what));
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

    private List<String> newRootsOfModule(Class<?> testClass) {
        if (modules.containsKey(testClass)) {
            return List.of();
        }
        ModuleLayout module = ModuleLayout.of(testClass);
        modules.put(testClass, module);
        module.all().forEach(entry -> classDirectories.add(entry.path()));
        return ImportsFiles.ofModule(module);
    }

    private void declare(List<String> roots, View view) {
        List<String> fresh = roots.stream().filter(declared::add).toList();
        if (!fresh.isEmpty()) {
            RunReader.declared(fresh, view.loader())
                    .roots()
                    .forEach(root -> visit(root.subject(), List.of(), view, (covered, condition) -> {}));
        }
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
            Coverage own = new Coverage(List.copyOf(conditions.values()), settings.includesAudit());
            Coverage total = CoverageDirectory.add(
                    directory, own, settings.build().orElseGet(Builds::current), classDirectories);
            List<String> lines = new ArrayList<>(List.of(total.summary(directory)));
            unrecorded.stream().limit(MOST_REMARKS).forEach(what -> lines.add("  Not recorded: " + what + "."));
            if (unrecorded.size() > MOST_REMARKS) {
                lines.add("  Not recorded: " + (unrecorded.size() - MOST_REMARKS) + " more.");
            }
            if (settings.countsAllContexts() && declared.isEmpty()) {
                lines.add("  The module lists no auto-configuration in " + ImportsFiles.AUTO_CONFIGURATIONS + ".");
            }
            Console.println(String.join(System.lineSeparator(), lines));
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write the condition coverage to " + directory, failure);
        }
    }

    private List<String> countedRoots(Scenario scenario) {
        List<ClassPathEntry> own =
                requireNonNull(modules.get(scenario.testClass())).all();
        return Stream.concat(
                        scenario.classesOf(Role.UNDER_TEST).stream(),
                        scenario.classesOf(Role.USER).stream()
                                .filter(name -> own.stream().anyMatch(entry -> entry.contains(Names.classFile(name)))))
                .toList();
    }

    private void visit(
            SubjectNode subject, List<String> above, View view, BiConsumer<Coverage.Covered, ConditionNode> action) {
        if (!above.isEmpty() && !subject.isMethod() && view.supporting().contains(subject.className())) {
            return;
        }
        List<String> path =
                Stream.concat(above.stream(), Stream.of(subject.id())).toList();
        for (ConditionNode condition : subject.conditions()) {
            Declaration declaration = condition.declaration();
            if (declaration.isWritten()) {
                String identity = subject.id()
                        + subject.declaringClass()
                        + declaration.annotationTypes()
                        + declaration.conditionClass()
                        + declaration.text()
                        + Secrets.maskPatterns(new TreeMap<>(declaration.attributes()).toString());
                action.accept(
                        conditions.computeIfAbsent(
                                identity,
                                key -> new Coverage.Covered(
                                        UUID.nameUUIDFromBytes(key.getBytes(StandardCharsets.UTF_8))
                                                .toString(),
                                        path,
                                        declaration.text(),
                                        declaration.conditionClass(),
                                        new Coverage.Side(
                                                true, Suggestions.of(subject, condition, true, view.loader())),
                                        new Coverage.Side(
                                                false, Suggestions.of(subject, condition, false, view.loader())))),
                        condition);
            }
        }
        subject.members().forEach(member -> visit(member, path, view, action));
    }
}
