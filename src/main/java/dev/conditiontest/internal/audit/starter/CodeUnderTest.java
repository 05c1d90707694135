package dev.conditiontest.internal.audit.starter;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.classpath.References;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.declarations.CodeMentions;
import dev.conditiontest.internal.spring.declarations.CodeMentions.Use;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.Factories;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.spring.runs.RunReader;
import dev.conditiontest.internal.text.Names;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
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
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.ConfigurationProperties;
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
    private final Map<Use, CodeMentions> methods = new HashMap<>();
    private final Map<Method, Boolean> usedAccessors = new HashMap<>();
    private final Map<String, Boolean> owned = new HashMap<>();
    private final Map<String, Boolean> inEntries = new HashMap<>();
    private final Map<Use, List<CodeMentions>> reachedCode = new HashMap<>();
    private @Nullable PropertyTypes properties;
    private @Nullable DependencyGraph graph;

    public CodeUnderTest(Scenario scenario) {
        this.scenario = scenario;
        this.module = ModuleLayout.of(scenario.testClass());
        this.classPath = scenario.classPath().classPath(scenario.testClass());
        Run declared = RunReader.declared(scenario.classesOf(Role.UNDER_TEST), loader());
        declared.roots().forEach(root -> classPath.entryOf(root.className()).ifPresent(entries::add));
        declared.roots().forEach(root -> configurations.add(root.className()));
    }

    public Scenario scenario() {
        return scenario;
    }

    public ClassLoader loader() {
        return scenario.testClass().getClassLoader();
    }

    public DependencyGraph graph() {
        if (graph == null) {
            graph = DependencyGraph.of(classPath, scenario.testClass());
        }
        return graph;
    }

    public Types types() {
        return new Types(loader());
    }

    public Declarations declarations() {
        return MetadataCache.of(loader()).declarations();
    }

    public PropertyTypes properties() {
        if (properties == null) {
            properties = new PropertyTypes(this);
        }
        return properties;
    }

    /** Whether a test, and so presumably an application, can have a bean of that type. */
    public boolean canName(String type) {
        return types().load(type).isPresent()
                && types().isAccessible(type, scenario.testClass().getName());
    }

    /** Whether a mock is a fair stand-in for an application's bean. Values and containers are no such beans. */
    public boolean canMock(String type) {
        return canName(type)
                && types().load(type)
                        .filter(found -> found != Object.class
                                && !BeanUtils.isSimpleValueType(found)
                                && !found.isArray()
                                && !Collection.class.isAssignableFrom(found)
                                && !Map.class.isAssignableFrom(found))
                        .isPresent();
    }

    /** Whether no application has a reason to have two: bound properties, or a marker with nothing in it. */
    public boolean isOneOfAKind(String type) {
        return isProperties(type)
                || (isOwnType(type)
                        && MetadataCache.of(loader())
                                .find(type)
                                .filter(found -> found.isConcrete()
                                        && found.getDeclaredMethods().isEmpty()
                                        && found.getInterfaceNames().length == 0
                                        && Object.class.getName().equals(found.getSuperClassName()))
                                .isPresent());
    }

    public boolean isProperties(String type) {
        return !Jdk.ownsPackageOf(type)
                && MetadataCache.of(loader())
                        .find(type)
                        .filter(found -> found.isAnnotated(ConfigurationProperties.class.getName()))
                        .isPresent();
    }

    /** Whether the type is the starter's own, in any of its jars. */
    public boolean isOwnType(String type) {
        return owns(type)
                || configurations.stream().anyMatch(name -> Names.vendorOf(name).equals(Names.vendorOf(type)));
    }

    /** A selector or a scan shows what it brings only in a run that reaches it. */
    public void learnFrom(Run run) {
        boolean hasMore = configurations.addAll(
                subjectsOf(run).stream().map(SubjectNode::className).toList());
        if (hasMore) {
            properties = null;
        }
        hasMore |= others.addAll(run.subjects().stream()
                .map(SubjectNode::className)
                .filter(name -> !configurations.contains(name))
                .toList());
        if (hasMore) {
            owned.clear();
            reachedCode.clear();
        }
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
        return owned.computeIfAbsent(
                className,
                name -> configurations.contains(name)
                        || (isInEntries(name)
                                && others.stream()
                                        .noneMatch(other -> name.equals(other) || name.startsWith(other + "$"))));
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
                reached.put(name, referencesOf(name));
                requireNonNull(reached.get(name)).classes().stream()
                        .filter(other -> !reached.containsKey(other) && owns(other))
                        .forEach(waiting::add);
            }
        }
        return reached;
    }

    /** Whether any other class of the starter's jars asks for the property's value. */
    public boolean usesAtAll(PropertyTypes.Property property) {
        return property.accessor()
                .filter(accessor -> usedAccessors.computeIfAbsent(
                        accessor,
                        key -> Stream.concat(classes().keySet().stream(), siblings())
                                .filter(name -> !name.equals(
                                        accessor.getDeclaringClass().getName()))
                                .map(this::referencesOf)
                                .anyMatch(references -> references.classes().contains(property.holder())
                                        && references.texts().contains(accessor.getName()))))
                .isPresent();
    }

    public References referencesOf(String className) {
        return references.computeIfAbsent(className, key -> References.of(key, loader()));
    }

    /** What the imports files of the code under test list. */
    public List<String> listed() {
        return files(ImportsFiles.AUTO_CONFIGURATIONS).stream()
                .flatMap(ImportsFiles::namesIn)
                .toList();
    }

    public CodeMentions codeOf(String className, String method) {
        return methods.computeIfAbsent(
                new Use(className, method, ""), key -> CodeMentions.ofMethod(className, method, loader()));
    }

    /** The method, and the methods and lambdas under test that it leads to. */
    public List<CodeMentions> codeFrom(String className, String method) {
        return reachedCode.computeIfAbsent(new Use(className, method, ""), this::codeFrom);
    }

    private List<CodeMentions> codeFrom(Use start) {
        Set<Use> seen = new LinkedHashSet<>(Set.of(start));
        Deque<Use> waiting = new ArrayDeque<>(seen);
        List<CodeMentions> code = new ArrayList<>();
        while (!waiting.isEmpty()) {
            Use next = waiting.remove();
            CodeMentions body = codeOf(next.owner(), next.name());
            code.add(body);
            body.calls().stream()
                    .filter(call -> call.descriptor().startsWith("(") && owns(call.owner()))
                    .map(call -> new Use(call.owner(), call.name(), ""))
                    .filter(seen::add)
                    .forEach(waiting::add);
        }
        return code;
    }

    /** What runs when the subject's bean is made. */
    public List<CodeMentions> codeOf(SubjectNode subject) {
        return Stream.concat(
                        codeFrom(subject.declaringClass(), subject.methodName().orElse("<init>")).stream(),
                        owns(subject.beanType())
                                ? codeFrom(subject.beanType(), "afterPropertiesSet").stream()
                                : Stream.empty())
                .toList();
    }

    private boolean isInEntries(String className) {
        return inEntries.computeIfAbsent(
                className, name -> entries.stream().anyMatch(entry -> entry.contains(Names.classFile(name))));
    }
}
