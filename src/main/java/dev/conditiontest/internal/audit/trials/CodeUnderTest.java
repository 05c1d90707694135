package dev.conditiontest.internal.audit.trials;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.classpath.References;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.declarations.Factories;
import dev.conditiontest.internal.text.Names;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.io.ByteArrayResource;

/** Tells the code under test from what only supports it, even where both are in one jar. */
public final class CodeUnderTest {

    private final Scenario scenario;
    private final ClassPath classPath;
    private final ModuleLayout module;
    private final Set<String> configurations = new LinkedHashSet<>();
    private final Set<String> others = new HashSet<>();
    private final Set<ClassPathEntry> entries = new LinkedHashSet<>();
    private final Map<String, References> references = new HashMap<>();

    CodeUnderTest(Scenario scenario, Run baseline) {
        this.scenario = scenario;
        this.module = ModuleLayout.of(scenario.testClass());
        this.classPath = scenario.classPath().classPath(scenario.testClass());
        baseline.rootsOf(Role.UNDER_TEST)
                .forEach(root -> classPath.entryOf(root.className()).ifPresent(entries::add));
        learnFrom(baseline);
    }

    /** A selector or a scan shows what it brings only in a run that reaches it. */
    void learnFrom(Run run) {
        subjectsOf(run).forEach(subject -> configurations.add(subject.className()));
        run.subjects().stream()
                .map(SubjectNode::className)
                .filter(name -> !configurations.contains(name))
                .forEach(others::add);
    }

    /**
     * Those under test, without what they import from other jars, such as Spring's own configurations. Their own may be
     * spread over several.
     */
    public List<SubjectNode> subjectsOf(Run run) {
        Set<String> packages = run.rootsOf(Role.UNDER_TEST).stream()
                .map(root -> Names.vendorOf(root.className()))
                .collect(toSet());
        return run.subjects(Role.UNDER_TEST).stream()
                .filter(subject ->
                        packages.contains(Names.vendorOf(subject.className())) || isInEntries(subject.className()))
                .toList();
    }

    public ModuleLayout module() {
        return module;
    }

    public ClassPath classPath() {
        return classPath;
    }

    /** The jars and directories that hold the auto-configurations under test. */
    public Set<ClassPathEntry> entries() {
        return entries;
    }

    public boolean owns(String className) {
        return configurations.contains(className)
                || (isInEntries(className)
                        && others.stream().noneMatch(other -> (className + "$").startsWith(other + "$")));
    }

    public boolean defines(BeanFacts bean) {
        return configurations.contains(bean.owner());
    }

    public Set<String> configurations() {
        return configurations;
    }

    /** The text of each file of that name that comes with the code under test, or that the test adds. */
    public List<String> files(String name) {
        Stream<ClassPathEntry> output =
                module.main().stream().anyMatch(entries::contains) ? module.main().stream() : Stream.empty();
        return Stream.concat(
                        Stream.concat(entries.stream(), output)
                                .distinct()
                                .filter(entry -> entry.contains(name))
                                .map(entry -> entry.read(name)),
                        Stream.ofNullable(scenario.resources().get(name)))
                .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
                .toList();
    }

    public List<Factories> factories() {
        return files(Factories.FILE).stream()
                .flatMap(text -> Factories.read(new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8))))
                .toList();
    }

    /** The configurations, what their {@code spring.factories} lists, and the own classes that all those lead to. */
    public Map<String, References> classes() {
        return reachedFrom(Stream.concat(
                        configurations.stream(),
                        factories().stream().map(Factories::className).filter(this::owns))
                .toList());
    }

    /** The other classes of the same jars, which an auto-configuration that is not under test may use. */
    public Stream<String> siblings() {
        return entries.stream().filter(entry -> !module.test().contains(entry)).flatMap(ClassPathEntry::classNames);
    }

    public Map<String, References> reachedFrom(Collection<String> classNames) {
        Map<String, References> reached = new LinkedHashMap<>();
        Deque<String> waiting = new ArrayDeque<>(classNames);
        while (!waiting.isEmpty()) {
            String name = waiting.remove();
            if (!reached.containsKey(name)) {
                reached.put(
                        name,
                        references.computeIfAbsent(
                                name,
                                key -> References.of(key, scenario.testClass().getClassLoader())));
                requireNonNull(reached.get(name)).classes().stream()
                        .filter(other -> !reached.containsKey(other) && owns(other))
                        .forEach(waiting::add);
            }
        }
        return reached;
    }

    private boolean isInEntries(String className) {
        return entries.stream().anyMatch(entry -> entry.contains(Names.classFile(className)));
    }
}
