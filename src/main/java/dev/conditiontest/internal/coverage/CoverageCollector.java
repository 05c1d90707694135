package dev.conditiontest.internal.coverage;

import static java.util.Objects.requireNonNull;

import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.explain.Reasons;
import dev.conditiontest.internal.model.ConditionNode;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.runs.RunReader;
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
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Gathers the outcomes that one test run sees. */
public final class CoverageCollector {

    private final Path directory;
    private final Optional<String> build;
    private final boolean includesAudit;
    private final Map<String, Coverage.Covered> conditions = new LinkedHashMap<>();
    private final Map<Class<?>, ModuleLayout> modules = new HashMap<>();
    private final Set<String> declared = new HashSet<>();
    private final Set<Path> classDirectories = new TreeSet<>();

    /** The build names the runs that add up; with none, they are those that one process started. */
    public CoverageCollector(Path directory, Optional<String> build, boolean includesAudit) {
        this.directory = directory;
        this.build = build;
        this.includesAudit = includesAudit;
    }

    /** Counts what the scenario and its module declare, whether or not a run ever reaches it. */
    public synchronized void declare(Scenario scenario) {
        List<String> roots = new ArrayList<>();
        if (!modules.containsKey(scenario.testClass())) {
            ModuleLayout module = ModuleLayout.of(scenario.testClass());
            modules.put(scenario.testClass(), module);
            module.all().forEach(entry -> classDirectories.add(entry.path()));
            roots.addAll(ImportsFiles.ofModule(module));
        }
        roots.addAll(countedRoots(scenario));
        roots.removeIf(root -> !declared.add(root));
        if (!roots.isEmpty()) {
            RunReader.declared(roots, scenario.testClass().getClassLoader())
                    .roots()
                    .forEach(root -> visit(root.subject(), List.of(), scenario, (covered, condition) -> {}));
        }
    }

    public synchronized void add(Scenario scenario, Run run, String test, boolean isAuditTrial) {
        List<String> counted = countedRoots(scenario);
        String name = Secrets.maskPatterns(test);
        for (Root root : run.roots()) {
            // A test may also add one of the module's own auto-configurations to its runner.
            if (counted.contains(root.subject().className())
                    || (root.role() == Role.OTHER
                            && declared.contains(root.subject().className()))) {
                visit(root.subject(), List.of(), scenario, (covered, condition) -> {
                    // Where an annotation's own share is unknown, all that a test can show is its condition class both
                    // ways.
                    Outcome seen =
                            condition.outcome() == Outcome.NOT_RECORDED ? condition.callOutcome() : condition.outcome();
                    if (seen == Outcome.MATCHED || seen == Outcome.DID_NOT_MATCH) {
                        Coverage.Side side = seen == Outcome.MATCHED ? covered.matched() : covered.didNotMatch();
                        (isAuditTrial ? side.audit() : side.tests()).putIfAbsent(name, Reasons.of(condition));
                    }
                });
            }
        }
    }

    /** Adds this run to those of the same build, and writes the report. */
    public synchronized void publish() {
        try {
            Coverage own = new Coverage(List.copyOf(conditions.values()), includesAudit);
            Coverage total = CoverageDirectory.add(directory, own, build.orElseGet(Builds::current), classDirectories);
            System.out.println(total.summary(directory));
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
            SubjectNode subject,
            List<String> above,
            Scenario scenario,
            BiConsumer<Coverage.Covered, ConditionNode> action) {
        if (!above.isEmpty()
                && !subject.isMethod()
                && scenario.configurations().get(subject.className()) == Role.SUPPORTING) {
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
                                                true,
                                                Suggestions.of(
                                                        subject,
                                                        condition,
                                                        true,
                                                        scenario.testClass().getClassLoader())),
                                        new Coverage.Side(
                                                false,
                                                Suggestions.of(
                                                        subject,
                                                        condition,
                                                        false,
                                                        scenario.testClass().getClassLoader())))),
                        condition);
            }
        }
        subject.members().forEach(member -> visit(member, path, scenario, action));
    }
}
