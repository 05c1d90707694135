package dev.conditiontest.internal.spring.runs;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ReadProperty;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.model.Setting;
import dev.conditiontest.internal.spring.declarations.ClassGraph;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.recording.BootReport;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.spring.recording.CallLog;
import dev.conditiontest.internal.spring.recording.ContextInputs;
import dev.conditiontest.internal.spring.recording.FailedRuns;
import dev.conditiontest.internal.spring.recording.Recorder;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.Secrets;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads a {@link Run} from a context that has started or failed. */
public final class RunReader {

    private final ConfigurableListableBeanFactory beanFactory;
    private final ClassLoader loader;
    private final Declarations declarations;
    private final BeanIndex beans;
    private final BootReport bootReport;
    private final ClassGraph graph;
    private final Secrets secrets;

    private RunReader(ConfigurableListableBeanFactory beanFactory, @Nullable ClassLoader loader, Secrets secrets) {
        this.secrets = secrets;
        this.beanFactory = beanFactory;
        this.loader = requireNonNullElse(loader, RunReader.class.getClassLoader());
        this.declarations = MetadataCache.of(this.loader).declarations();
        this.beans = new BeanIndex(beanFactory, declarations);
        this.bootReport = new BootReport(beanFactory);
        this.graph = new ClassGraph(declarations);
    }

    /** The full recording if the context has one, and otherwise what Boot recorded. */
    public static Run started(ConfigurableApplicationContext context) {
        Recorder recorder = Recorder.find(context.getBeanFactory());
        return recorder != null
                ? recorded(recorder, null)
                : new RunReader(
                                context.getBeanFactory(),
                                context.getClassLoader(),
                                EnvironmentSecrets.of(context.getEnvironment()))
                        .fromBootReport();
    }

    /** The recording of the context that failed in this way, or else the failure alone. */
    public static Run failed(Throwable failure) {
        return FailedRuns.find(failure, recorder -> recorded(recorder, failure))
                .orElseGet(() -> new Run(
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        List.of(),
                        Optional.of(FailureReader.read(
                                failure,
                                requireNonNull(ClassUtils.getDefaultClassLoader()),
                                name -> "",
                                List.of(),
                                new Secrets())),
                        false));
    }

    /** What the classes declare, as a run in which nothing was evaluated. */
    public static Run declared(List<String> autoConfigurations, ClassLoader loader) {
        RunReader reader = new RunReader(new DefaultListableBeanFactory(), loader, new Secrets());
        autoConfigurations.forEach(reader.graph::addRoot);
        ConditionNodes nodes = new ConditionNodes(reader.declarations, reader.secrets, null, condition -> true);
        List<Root> roots = reader.roots(
                List.of(),
                nodes,
                name -> Role.UNDER_TEST,
                new SubjectTree.Circumstances(Map.of(), false, "it was not run"));
        return new Run(roots, List.of(), List.of(), List.of(), List.of(), Optional.empty(), true);
    }

    public static Run recorded(Recorder recorder, @Nullable Throwable failure) {
        return recorder.run(() -> {
            RunReader reader = new RunReader(
                    recorder.beanFactory(),
                    recorder.context().getClassLoader(),
                    EnvironmentSecrets.of(recorder.context().getEnvironment()));
            recorder.inputs().settings().forEach(setting -> reader.secrets.learn(setting.key(), setting.value()));
            return reader.fromLog(
                    recorder.inputs(), recorder.log(), recorder.askedKeys(), recorder.importRegistry(), failure);
        });
    }

    private Run fromLog(
            ContextInputs inputs,
            CallLog log,
            Set<String> askedKeys,
            @Nullable Object importRegistry,
            @Nullable Throwable failure) {
        learnSecrets(log.calls());
        inputs.roots().keySet().forEach(graph::addRoot);
        List<Call> calls = new ArrayList<>(importFilterCalls(log.calls()));
        calls.addAll(log.calls());
        List<String> implied = inputs.implied().stream()
                .filter(name -> importerOf(name, importRegistry)
                        .filter(importer -> !OwnClasses.contains(importer))
                        .isEmpty())
                .toList();
        calls.removeIf(call -> implied.contains(call.source().replaceFirst("#.*", "")));
        discover(calls, importRegistry, implied);
        ConditionNodes nodes = new ConditionNodes(
                declarations, secrets, new BeanSearches(beanFactory, loader, beans, log), condition -> true);
        List<Root> roots = roots(
                calls,
                nodes,
                name -> inputs.roots().getOrDefault(name, Role.OTHER),
                new SubjectTree.Circumstances(
                        skipped(),
                        failure != null,
                        "it was left out without a condition, by an import filter or selector or a post-processor"));
        Map<String, List<Declaration>> declared = declarationsBySource();
        return new Run(
                roots,
                calls.stream()
                        .map(call -> nodes.describe(call, declared.getOrDefault(call.source(), List.of())))
                        .toList(),
                beans.all(),
                unread(inputs.settings(), askedKeys, calls),
                inputs.settings().stream().map(Setting::key).toList(),
                Optional.ofNullable(failure)
                        .map(thrown -> FailureReader.read(thrown, loader, this::classOfBean, classesInUse(), secrets)),
                true);
    }

    private Run fromBootReport() {
        List<Call> calls = bootReport.calls(Phase.REGISTER_BEAN);
        discover(calls, beanFactory.getSingleton(Recorder.IMPORT_REGISTRY), List.of());
        ConditionNodes nodes = new ConditionNodes(declarations, secrets, null, this::isBootCondition);
        List<Root> roots = roots(
                calls,
                nodes,
                name -> Role.OTHER,
                new SubjectTree.Circumstances(skipped(), false, "Boot's report does not say why"));
        return new Run(roots, List.of(), beans.all(), List.of(), List.of(), Optional.empty(), false);
    }

    private void discover(List<Call> calls, @Nullable Object importRegistry, List<String> leftOut) {
        Set<String> classes = new LinkedHashSet<>();
        calls.stream().map(Call::source).filter(source -> !source.contains("#")).forEach(classes::add);
        beans.classes().stream().filter(declarations::isSubject).forEach(classes::add);
        classes.addAll(bootReport.exclusions());
        classes.removeAll(leftOut);
        graph.addDiscovered(classes, name -> importerOf(name, importRegistry));
    }

    /** Import filters are not called through the evaluator, but Boot's report has their refusals. */
    private List<Call> importFilterCalls(List<Call> observed) {
        Set<String> sources = observed.stream().map(Call::source).collect(toSet());
        return bootReport.calls(Phase.IMPORT_FILTER).stream()
                .filter(call -> call.outcome() == Outcome.DID_NOT_MATCH
                        && !sources.contains(call.source())
                        && !call.source().contains("#"))
                .toList();
    }

    private List<Root> roots(
            List<Call> calls,
            ConditionNodes nodes,
            Function<String, Role> role,
            SubjectTree.Circumstances circumstances) {
        SubjectTree tree = new SubjectTree(graph, beans, calls, nodes, circumstances);
        Map<String, Integer> position = new HashMap<>();
        beans.classes().forEach(name -> position.put(name, position.size()));
        return graph.roots().stream()
                .sorted(Comparator.comparing(name -> position.getOrDefault(name, Integer.MAX_VALUE)))
                .map(name -> declarations.root(tree.classNode(name), role.apply(name)))
                .toList();
    }

    private Map<String, String> skipped() {
        Map<String, String> skipped = new HashMap<>();
        bootReport
                .exclusions()
                .forEach(name ->
                        skipped.put(name, "it was excluded, by spring.autoconfigure.exclude or an exclude attribute"));
        graph.roots().stream()
                .filter(name -> declarations.of(name).isEmpty())
                .forEach(name -> skipped.put(name, "its class is not on the class path"));
        return skipped;
    }

    private Map<String, List<Declaration>> declarationsBySource() {
        Map<String, List<Declaration>> declared = new HashMap<>();
        for (DeclaredClass type : graph.classes()) {
            declared.put(type.name(), type.conditions());
            type.methods()
                    .forEach(method -> declared.computeIfAbsent(method.source(), key -> new ArrayList<>())
                            .addAll(method.conditions()));
        }
        return declared;
    }

    /** A key that was asked for in a spelling that found nothing does not count as read. */
    private static List<Setting> unread(List<Setting> settings, Set<String> askedKeys, List<Call> calls) {
        if (settings.isEmpty()) {
            return List.of();
        }
        Set<String> notFound = reads(calls)
                .filter(read -> read.value().isEmpty())
                .map(ReadProperty::key)
                .collect(toSet());
        Set<String> read = askedKeys.stream()
                .filter(key -> !notFound.contains(key))
                .map(Names::uniformKey)
                .collect(toSet());
        return settings.stream()
                .filter(setting -> !read.contains(Names.uniformKey(setting.key())))
                .map(setting -> new Setting(setting.key(), "", setting.source()))
                .toList();
    }

    private static Stream<ReadProperty> reads(List<Call> calls) {
        return calls.stream().flatMap(call -> Stream.concat(call.properties().stream(), reads(call.members())));
    }

    private void learnSecrets(List<Call> calls) {
        reads(calls).forEach(read -> read.value().ifPresent(value -> secrets.learn(read.key(), value)));
    }

    private List<String> classesInUse() {
        List<String> classes = new ArrayList<>();
        for (String name : beans.classes()) {
            classes.add(name);
            declarations.of(name).ifPresent(type -> classes.addAll(type.propertiesTypes()));
        }
        Collections.reverse(classes);
        return classes;
    }

    private String classOfBean(String beanName) {
        String beanClass = beanFactory.containsBeanDefinition(beanName)
                ? beanFactory.getBeanDefinition(beanName).getBeanClassName()
                : null;
        return beanClass == null ? beans.get(beanName).owner() : beanClass.replaceFirst("\\$\\$SpringCGLIB.*", "");
    }

    private boolean isBootCondition(String conditionClass) {
        try {
            return SpringBootCondition.class.isAssignableFrom(Class.forName(conditionClass, false, loader));
        } catch (ClassNotFoundException | LinkageError absent) {
            return false;
        }
    }

    /** Spring's import registry is the only record of who selected a class, and its type is not public. */
    private static Optional<String> importerOf(String className, @Nullable Object importRegistry) {
        Method lookUp = importRegistry == null
                ? null
                : ReflectionUtils.findMethod(importRegistry.getClass(), "getImportingClassFor", String.class);
        if (lookUp == null) {
            return Optional.empty();
        }
        ReflectionUtils.makeAccessible(lookUp);
        return Optional.ofNullable((AnnotationMetadata) ReflectionUtils.invokeMethod(lookUp, importRegistry, className))
                .map(AnnotationMetadata::getClassName);
    }
}
