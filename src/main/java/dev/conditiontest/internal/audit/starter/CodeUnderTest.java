package dev.conditiontest.internal.audit.starter;

import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.bytecode.Bytecode;
import dev.conditiontest.internal.bytecode.ClassModel;
import dev.conditiontest.internal.classpath.ClassPath;
import dev.conditiontest.internal.classpath.ClassPathEntry;
import dev.conditiontest.internal.classpath.Jdk;
import dev.conditiontest.internal.classpath.ModuleLayout;
import dev.conditiontest.internal.dependencies.Artifact;
import dev.conditiontest.internal.dependencies.DependencyGraph;
import dev.conditiontest.internal.drivers.ClassDriver;
import dev.conditiontest.internal.model.BeanFacts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.SubjectNode;
import dev.conditiontest.internal.properties.PropertyCatalog;
import dev.conditiontest.internal.scenario.Essentials;
import dev.conditiontest.internal.scenario.ImportsFiles;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.Factories;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.declarations.Types;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.core.io.ByteArrayResource;

/** Distinguishes the code under test from what only supports it, even where both are in one jar. */
public final class CodeUnderTest {

    private static final String MANAGEMENT_IMPORTS =
            "META-INF/spring/org.springframework.boot.actuate.autoconfigure.web.ManagementContextConfiguration.imports";

    private final Scenario scenario;
    private final ClassPath classPath;
    private final ModuleLayout module;
    private final Set<ClassPathEntry> entries = new LinkedHashSet<>();
    private final Set<String> configurations = new LinkedHashSet<>();
    private final Set<String> supportingConfigurations = new HashSet<>();
    private final Set<String> managementConfigurations = new LinkedHashSet<>();
    private final Map<String, Boolean> owned = new HashMap<>();
    private final Map<String, Optional<ClassPathEntry>> entryByClass = new HashMap<>();
    private @Nullable CodeAnalysis analysis;
    private @Nullable DependencyGraph graph;
    private @Nullable ApplicationFiles applicationFiles;

    public CodeUnderTest(Scenario scenario) {
        this.scenario = scenario;
        this.module = ModuleLayout.of(scenario.testClass());
        this.classPath = scenario.classPath().classPath(scenario.testClass());
        configurations.addAll(roots());
        configurations.forEach(name -> entryOf(name).ifPresent(entries::add));
        files(MANAGEMENT_IMPORTS).forEach(text -> ImportsFiles.namesIn(text).forEach(managementConfigurations::add));
    }

    public Scenario scenario() {
        return scenario;
    }

    /** The classes that the test names as being under test. */
    public List<String> roots() {
        return scenario.classesOf(Role.APPLICATION, Role.UNDER_TEST);
    }

    public boolean isApplication() {
        return scenario.isOfAnApplication();
    }

    public ApplicationFiles applicationFiles() {
        if (applicationFiles == null) {
            applicationFiles = new ApplicationFiles(this);
        }
        return applicationFiles;
    }

    public List<SubjectNode> rootsOf(Run run) {
        return run.roots().stream()
                .filter(root -> root.role().isUnderTest())
                .map(Root::subject)
                .toList();
    }

    public ClassLoader loader() {
        return scenario.testClass().getClassLoader();
    }

    public ModuleLayout module() {
        return module;
    }

    public ClassPath classPath() {
        return classPath;
    }

    public DependencyGraph graph() {
        if (graph == null) {
            graph = DependencyGraph.of(classPath, scenario.testClass());
        }
        return graph;
    }

    /** The artifacts that hold the classes which the test names. */
    public Set<Artifact> artifacts() {
        return entries.stream().map(graph()::artifactOf).collect(toSet());
    }

    public ClassDriver classDriver() {
        return new ClassDriver(classPath, graph(), artifacts());
    }

    public Types types() {
        return new Types(loader());
    }

    public Bytecode bytecode() {
        return Bytecode.of(loader());
    }

    public Declarations declarations() {
        return MetadataCache.of(loader()).declarations();
    }

    /** What its bytecode shows, as far as its configurations are known by now. */
    public CodeAnalysis analysis() {
        if (analysis == null) {
            analysis = new CodeAnalysis(this);
        }
        return analysis;
    }

    public PropertyCatalog properties() {
        return analysis().properties();
    }

    /** The jars and directories that hold the classes which the test names. */
    public Set<ClassPathEntry> entries() {
        return entries;
    }

    /** Whether it stands among the tests, where no POM describes it. */
    public boolean isFixture() {
        return module.test().containsAll(entries);
    }

    public Set<String> configurations() {
        return configurations;
    }

    /** A selector or a scan shows what it brings only in a run that reaches it. */
    public void learnFrom(Run run) {
        boolean hasMoreOwn = false;
        for (SubjectNode subject : subjectsOf(run)) {
            hasMoreOwn |= configurations.add(subject.className());
        }
        for (SubjectNode subject : run.subjects()) {
            if (!configurations.contains(subject.className()) && supportingConfigurations.add(subject.className())) {
                hasMoreOwn |= isInEntries(subject.className());
            }
        }
        if (hasMoreOwn) {
            owned.clear();
            analysis = null;
        }
    }

    /** Those under test, without what they import from other projects, such as Spring's own configurations. */
    public List<SubjectNode> subjectsOf(Run run) {
        List<SubjectNode> subjects = new ArrayList<>(run.subjects(Role.UNDER_TEST));
        if (isApplication()) {
            subjects.addAll(componentsIn(run));
        }
        if (!managementConfigurations.isEmpty()) {
            // Actuator imports these, so they stand below one of its auto-configurations.
            List<SubjectNode> management = run.subjects().stream()
                    .filter(subject -> !subject.isMethod() && managementConfigurations.contains(subject.className()))
                    .toList();
            SubjectNode.flatten(management).stream()
                    .filter(subject -> !subjects.contains(subject))
                    .forEach(subjects::add);
        }
        subjects.removeIf(
                subject -> !configurations.contains(subject.className()) && !isOfTheSameProject(subject.className()));
        return subjects;
    }

    /** All below the main class, and the module's own classes that got into the context in some other way. */
    private List<SubjectNode> componentsIn(Run run) {
        List<SubjectNode> tops = new ArrayList<>(run.rootsOf(Role.APPLICATION));
        run.rootsOf(Role.OTHER).stream()
                .filter(root -> !isFixture() && isInEntries(root.className()))
                .forEach(tops::add);
        return SubjectNode.flatten(tops);
    }

    /** Whether the class is in the jars under test, and is not a supporting configuration or a part of one. */
    public boolean owns(String className) {
        return owned.computeIfAbsent(
                className, name -> configurations.contains(name) || (isInEntries(name) && !isSupporting(name)));
    }

    public boolean defines(BeanFacts bean) {
        return configurations.contains(bean.owner());
    }

    /** Whether the type is the project's own, in any of its jars. */
    public boolean isOwnType(String type) {
        Optional<ClassPathEntry> entry = entryOf(type);
        return entry.isPresent()
                && (configurations.stream().map(this::entryOf).anyMatch(entry::equals)
                        || (!groupOf(entry.get()).isEmpty() && isOfTheSameProject(type)));
    }

    /** Whether a test, and so presumably an application, can have a bean of that type. */
    public boolean canName(String type) {
        return types().load(type).isPresent()
                && types().isAccessible(type, scenario.testClass().getName());
    }

    /** Whether a mock is a fair stand-in for an application's bean. Values and containers are no such beans. */
    public boolean canMock(String type) {
        if (!canName(type)) {
            return false;
        }
        Class<?> loaded = types().load(type).orElseThrow();
        boolean isContainer =
                loaded.isArray() || Collection.class.isAssignableFrom(loaded) || Map.class.isAssignableFrom(loaded);
        return loaded != Object.class && !BeanUtils.isSimpleValueType(loaded) && !isContainer;
    }

    /** Whether no application has a reason to have two: bound properties, or a marker with nothing in it. */
    public boolean isOneOfAKind(String type) {
        ClassModel model = bytecode().classNamed(type);
        boolean isEmpty = model.supertypes().equals(List.of(Object.class.getName()))
                && !Modifier.isAbstract(model.access())
                && model.methods().equals(model.constructors());
        return isProperties(type) || (isEmpty && isOwnType(type));
    }

    public boolean isProperties(String type) {
        return !Jdk.ownsPackageOf(type)
                && MetadataCache.of(loader())
                        .find(type)
                        .filter(found -> found.isAnnotated(ConfigurationProperties.class.getName()))
                        .isPresent();
    }

    /** The text of each file of that name that comes with the code under test, or that the test adds. */
    public List<String> files(String name) {
        Set<ClassPathEntry> places = new LinkedHashSet<>(entries);
        if (module.main().stream().anyMatch(entries::contains)) {
            places.addAll(module.main());
        }
        List<byte[]> contents = new ArrayList<>();
        places.stream().filter(entry -> entry.contains(name)).forEach(entry -> contents.add(entry.read(name)));
        Optional.ofNullable(scenario.resources().get(name)).ifPresent(contents::add);
        return contents.stream()
                .map(bytes -> new String(bytes, StandardCharsets.UTF_8))
                .toList();
    }

    public List<Factories> factories() {
        return files(Factories.FILE).stream()
                .flatMap(text -> Factories.read(new ByteArrayResource(text.getBytes(StandardCharsets.UTF_8))))
                .toList();
    }

    /** What the imports files of the code under test list. */
    public List<String> listed() {
        return files(ImportsFiles.AUTO_CONFIGURATIONS).stream()
                .flatMap(ImportsFiles::namesIn)
                .toList();
    }

    /**
     * A project's jars have one group. Among jars without a POM, all that is known is that they are not a library's
     * with one.
     */
    private boolean isOfTheSameProject(String className) {
        return isInEntries(className)
                || entryOf(className)
                        .filter(entry -> !Essentials.isEssential(entry))
                        .filter(entry -> entries.stream().map(this::groupOf).anyMatch(groupOf(entry)::equals))
                        .isPresent();
    }

    private String groupOf(ClassPathEntry entry) {
        return graph().artifactOf(entry).group();
    }

    private boolean isSupporting(String className) {
        for (int end = className.indexOf('$'); end >= 0; end = className.indexOf('$', end + 1)) {
            if (supportingConfigurations.contains(className.substring(0, end))) {
                return true;
            }
        }
        return supportingConfigurations.contains(className);
    }

    private boolean isInEntries(String className) {
        return entryOf(className).filter(entries::contains).isPresent();
    }

    private Optional<ClassPathEntry> entryOf(String className) {
        return entryByClass.computeIfAbsent(className, classPath::entryOf);
    }
}
