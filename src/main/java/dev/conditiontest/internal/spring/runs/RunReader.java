package dev.conditiontest.internal.spring.runs;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.conditiontest.internal.classpath.FreshClassLoader;
import dev.conditiontest.internal.classpath.OwnClasses;
import dev.conditiontest.internal.model.ConditionCall;
import dev.conditiontest.internal.model.Declaration;
import dev.conditiontest.internal.model.ForeignContexts;
import dev.conditiontest.internal.model.Role;
import dev.conditiontest.internal.model.Root;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.spring.declarations.ClassGraph;
import dev.conditiontest.internal.spring.declarations.ClassPathLookups;
import dev.conditiontest.internal.spring.declarations.Declarations;
import dev.conditiontest.internal.spring.declarations.DeclaredClass;
import dev.conditiontest.internal.spring.declarations.MetadataCache;
import dev.conditiontest.internal.spring.declarations.Types;
import dev.conditiontest.internal.spring.recording.BootReport;
import dev.conditiontest.internal.spring.recording.Call;
import dev.conditiontest.internal.spring.recording.CallLog;
import dev.conditiontest.internal.spring.recording.ContextInputs;
import dev.conditiontest.internal.spring.recording.FailedRuns;
import dev.conditiontest.internal.spring.recording.Parsing;
import dev.conditiontest.internal.spring.recording.Recorder;
import dev.conditiontest.internal.spring.recording.Watcher;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.text.SecretCollector;
import dev.conditiontest.report.Outcome;
import dev.conditiontest.report.Phase;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfigurationImportFilter;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Reads a {@link Run} from a context that has started or failed. */
public final class RunReader {

    /** Null where there is no context. Even an empty factory would need a logging system that works. */
    private final @Nullable ConfigurableListableBeanFactory beanFactory;

    private final ClassLoader loader;
    private final Declarations declarations;
    private final BeanIndex beans;
    private final BootReport bootReport;
    private final ClassGraph graph;
    private final SecretCollector secrets;
    private final ContextInputs inputs;

    private RunReader(
            @Nullable ConfigurableListableBeanFactory beanFactory,
            Map<String, BeanDefinition> parsed,
            BootReport bootReport,
            @Nullable ClassLoader loader,
            SecretCollector secrets,
            ContextInputs inputs) {
        this.inputs = inputs;
        this.beanFactory = beanFactory;
        this.loader = requireNonNullElse(loader, RunReader.class.getClassLoader());
        this.declarations = MetadataCache.of(this.loader).declarations();
        this.beans = new BeanIndex(beanFactory, parsed, declarations, inputs.implied());
        this.bootReport = bootReport;
        this.graph = new ClassGraph(declarations);
        this.secrets = secrets;
    }

    /** The full recording if the context has one, and otherwise what Boot recorded. */
    public static Run started(ConfigurableApplicationContext context) {
        ConfigurableListableBeanFactory factory = context.getBeanFactory();
        Recorder recorder = Recorder.find(factory);
        return recorder != null
                ? recorded(recorder, null)
                : new RunReader(
                                factory,
                                Map.of(),
                                BootReport.of(factory),
                                context.getClassLoader(),
                                EnvironmentSecrets.of(context.getEnvironment()),
                                ContextInputs.NONE)
                        .fromBootReport(
                                factory.getSingleton(Parsing.IMPORT_REGISTRY), Run.Recording.NOT_INSTALLED, null);
    }

    /** The recording of the context that failed in this way, or else the failure alone. */
    public static Run failed(Throwable failure) {
        return FailedRuns.find(failure, recorder -> recorded(recorder, failure))
                .orElseGet(() -> withoutContext(
                                ClassUtils.getDefaultClassLoader(),
                                EnvironmentSecrets.of(new StandardEnvironment()),
                                ContextInputs.NONE)
                        .fromBootReport(null, Run.Recording.NOT_INSTALLED, failure));
    }

    /** A start that failed before there was a context. */
    public static Run failedEarly(
            Throwable failure,
            ContextInputs inputs,
            @Nullable ConfigurableEnvironment environment,
            ClassLoader loader) {
        SecretCollector secrets = environment == null
                ? EnvironmentSecrets.of(inputs.settings())
                : EnvironmentSecrets.of(environment, inputs.settings());
        return withoutContext(loader, secrets, inputs).unevaluated(failure);
    }

    /** What the classes declare, as a run in which nothing was evaluated. */
    public static Run declared(List<String> autoConfigurations, ClassLoader loader) {
        Map<String, Role> roles = new LinkedHashMap<>();
        autoConfigurations.forEach(name -> roles.put(name, Role.UNDER_TEST));
        return withoutContext(loader, new SecretCollector(), ContextInputs.of(roles))
                .unevaluated(null);
    }

    public static Run recorded(Recorder recorder, @Nullable Throwable failure) {
        return recorder.run(() -> new RunReader(
                        recorder.beanFactory(),
                        recorder.parsing().definitions(),
                        recorder.log().bootReport(),
                        recorder.context().getClassLoader(),
                        EnvironmentSecrets.of(
                                recorder.context().getEnvironment(),
                                recorder.inputs().settings()),
                        recorder.inputs())
                .fromLog(recorder, failure));
    }

    /**
     * Those auto-configurations alone, of a context that may be closed. It asks the bean factory for no bean's type.
     */
    public static ForeignContexts.Reading watched(Watcher watcher, List<String> autoConfigurations) {
        CallLog log = watcher.log();
        RunReader reader = new RunReader(
                null,
                watcher.parsing().definitions(),
                log.bootReport(),
                watcher.classLoader(),
                EnvironmentSecrets.of(watcher.environment()),
                ContextInputs.NONE);
        Settings.reads(log.calls())
                .forEach(read -> read.value().ifPresent(value -> reader.secrets.learn(read.key(), value)));
        Object importRegistry = watcher.parsing().importRegistry();
        List<Root> roots = reader.rootsAlone(autoConfigurations, log, importRegistry);
        return new ForeignContexts.Reading(
                reader.run(roots, List.of(), Settings.NONE, null, Run.Recording.FULL),
                new SetUpReader(
                                watcher,
                                name -> importerOf(name, importRegistry).isPresent())
                        .read());
    }

    private List<Root> rootsAlone(List<String> names, CallLog log, @Nullable Object importRegistry) {
        names.forEach(graph::addRoot);
        List<String> wanted = List.copyOf(graph.roots());
        // Reading every class of a whole application would cost more than its start.
        Set<String> waiting = log.calls().stream()
                .map(call -> Names.classOf(call.source()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        for (int known = 0; known < graph.classes().size(); ) {
            known = graph.classes().size();
            graph.addDiscovered(
                    waiting.stream()
                            .filter(name -> graph.mayHaveBrought(name, importerOf(name, importRegistry)))
                            .toList(),
                    name -> importerOf(name, importRegistry));
        }
        SubjectTree tree = new SubjectTree(
                graph,
                beans,
                deciding(withImportFilterCalls(log), log),
                log::ownerOf,
                new ConditionNodes(declarations, secrets, null, condition -> true),
                circumstances(null, ""));
        return wanted.stream()
                .map(name -> declarations.root(tree.classNode(name), Role.OTHER))
                .toList();
    }

    private List<Call> withImportFilterCalls(CallLog log) {
        List<Call> calls = new ArrayList<>(importFilterCalls(log.calls()));
        calls.addAll(log.calls());
        return calls;
    }

    /** Spring evaluates a nested class although a filter has refused it, and then only its own verdict counts. */
    private static List<Call> deciding(List<Call> calls, CallLog log) {
        Set<String> observed = log.calls().stream().map(Call::source).collect(toSet());
        return calls.stream()
                .filter(call -> call.phase() != Phase.IMPORT_FILTER || !observed.contains(call.source()))
                .toList();
    }

    private static RunReader withoutContext(
            @Nullable ClassLoader loader, SecretCollector secrets, ContextInputs inputs) {
        return new RunReader(null, Map.of(), BootReport.NONE, loader, secrets, inputs);
    }

    private Run unevaluated(@Nullable Throwable failure) {
        inputs.roots().keySet().forEach(graph::addRoot);
        SubjectTree tree = new SubjectTree(
                graph,
                beans,
                List.of(),
                pass -> Optional.empty(),
                new ConditionNodes(declarations, secrets, null, condition -> true),
                new SubjectTree.Circumstances(Map.of(), Set.of(), failure != null, "it was not run"));
        return run(roots(tree), List.of(), Settings.NONE, failure, Run.Recording.FULL);
    }

    private Run fromLog(Recorder recorder, @Nullable Throwable failure) {
        CallLog log = recorder.log();

        Settings.reads(log.calls()).forEach(read -> read.value().ifPresent(value -> secrets.learn(read.key(), value)));
        recorder.askedKeys().forEach(secrets::learnFromAskedKey);
        if (wasBypassed(log)) {
            return fromBootReport(recorder.parsing().importRegistry(), Run.Recording.BYPASSED, failure);
        }
        List<Call> calls = withImportFilterCalls(log);
        discover(calls, recorder.parsing().importRegistry());
        ConditionNodes nodes = new ConditionNodes(
                declarations, secrets, new BeanSearches(recorder.beanFactory(), loader, beans, log), condition -> true);
        SubjectTree tree = new SubjectTree(
                graph,
                beans,
                deciding(calls, log),
                log::ownerOf,
                nodes,
                circumstances(
                        failure,
                        "it was left out without a condition, by an import filter or selector or a post-processor"));
        Map<String, List<Declaration>> declared = declarationsBySource();
        return run(
                roots(tree),
                calls.stream()
                        .map(call -> nodes.describe(call, declared.getOrDefault(call.source(), List.of())))
                        .toList(),
                Settings.of(inputs.settings(), recorder.askedKeys(), calls),
                failure,
                Run.Recording.FULL);
    }

    private Run fromBootReport(@Nullable Object importRegistry, Run.Recording recording, @Nullable Throwable failure) {
        List<Call> calls = bootReport.calls(Phase.REGISTER_BEAN, condition -> true);
        discover(calls, importRegistry);
        SubjectTree tree = new SubjectTree(
                graph,
                beans,
                calls,
                pass -> Optional.empty(),
                new ConditionNodes(declarations, secrets, null, this::isBootCondition),
                circumstances(failure, "Boot's report does not say why"));
        return run(roots(tree), List.of(), Settings.NONE, failure, recording);
    }

    private Run run(
            List<Root> roots,
            List<ConditionCall> calls,
            Settings settings,
            @Nullable Throwable failure,
            Run.Recording recording) {
        return new Run(
                roots,
                calls,
                beans.all(),
                settings.unread(),
                settings.keys(),
                Optional.ofNullable(failure)
                        .map(thrown -> FailureReader.read(
                                thrown, loader, this::classOfBean, classesInUse(), secrets.secrets())),
                inputs.classPathChanges(),
                recording,
                new ClassPathLookups(FreshClassLoader.unwrap(loader), List.copyOf(graph.roots()), inputs.partOf()),
                parentRun(),
                secrets.secrets());
    }

    private Optional<Run> parentRun() {
        if (beanFactory == null
                || !(beanFactory.getParentBeanFactory() instanceof ConfigurableListableBeanFactory parent)) {
            return Optional.empty();
        }
        Recorder recorder = Recorder.find(parent);
        if (recorder != null) {
            return Optional.of(recorded(recorder, null));
        }
        return Optional.of(new RunReader(
                        parent,
                        Map.of(),
                        BootReport.of(parent),
                        parent.getBeanClassLoader(),
                        secrets,
                        ContextInputs.NONE)
                .fromBootReport(parent.getSingleton(Parsing.IMPORT_REGISTRY), Run.Recording.NOT_INSTALLED, null));
    }

    /** Only Spring's evaluator judges bean methods, so a match that Boot has for one must be in the log too. */
    private boolean wasBypassed(CallLog log) {
        return log.calls().stream().noneMatch(call -> call.source().contains("#"))
                && bootReport.calls(Phase.REGISTER_BEAN, condition -> true).stream()
                        .anyMatch(call -> call.source().contains("#")
                                || (call.outcome() == Outcome.MATCHED
                                        && log.calls().isEmpty()));
    }

    /** Fills the graph, and takes from the calls those of classes that the report leaves out. */
    private void discover(List<Call> calls, @Nullable Object importRegistry) {
        List<String> leftOut = inputs.implied().stream()
                .filter(name -> importerOf(name, importRegistry)
                        .filter(importer -> !OwnClasses.contains(importer))
                        .isEmpty())
                .toList();
        calls.removeIf(call -> leftOut.stream().anyMatch(call.source()::startsWith));
        inputs.roots().keySet().forEach(graph::addRoot);
        Set<String> classes = new LinkedHashSet<>();
        calls.stream().map(Call::source).filter(source -> !source.contains("#")).forEach(classes::add);
        beans.classes().stream().filter(declarations::isSubject).forEach(classes::add);
        classes.addAll(bootReport.exclusions());
        leftOut.forEach(classes::remove);
        graph.addDiscovered(classes, name -> importerOf(name, importRegistry));
    }

    /** Import filters are not called through the evaluator, but Boot's report has their refusals. */
    private List<Call> importFilterCalls(List<Call> observed) {
        Set<List<String>> seen = observed.stream()
                .map(call -> List.of(call.source(), call.message()))
                .collect(toSet());
        return bootReport.calls(Phase.IMPORT_FILTER, AutoConfigurationImportFilter.class::isInstance).stream()
                .filter(call -> call.outcome() == Outcome.DID_NOT_MATCH
                        && !call.source().contains("#")
                        && !seen.contains(List.of(call.source(), call.message())))
                .toList();
    }

    private List<Root> roots(SubjectTree tree) {
        Map<String, Integer> position = new HashMap<>();
        beans.classes().forEach(name -> position.put(name, position.size()));
        return graph.roots().stream()
                .sorted(Comparator.comparing(name -> position.getOrDefault(name, Integer.MAX_VALUE)))
                .map(name ->
                        declarations.root(tree.classNode(name), inputs.roots().getOrDefault(name, Role.OTHER)))
                .toList();
    }

    private SubjectTree.Circumstances circumstances(@Nullable Throwable failure, String unexplained) {
        Map<String, String> skipped = new HashMap<>();
        bootReport
                .exclusions()
                .forEach(name ->
                        skipped.put(name, "it was excluded, by spring.autoconfigure.exclude or an exclude attribute"));
        graph.roots().stream()
                .filter(name -> declarations.of(name).isEmpty())
                .forEach(name -> skipped.put(
                        name,
                        MetadataCache.of(loader)
                                .whyUnreadable(name)
                                .map(why -> "its class cannot be read: " + why)
                                .orElse("its class is not on the class path")));
        return new SubjectTree.Circumstances(skipped, bootReport.importedUnchecked(), failure != null, unexplained);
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
        String beanClass = beanFactory != null && beanFactory.containsBeanDefinition(beanName)
                ? beanFactory.getBeanDefinition(beanName).getBeanClassName()
                : null;
        return beanClass == null ? beans.get(beanName).owner() : beanClass.replaceFirst("\\$\\$SpringCGLIB.*", "");
    }

    private boolean isBootCondition(String conditionClass) {
        return new Types(loader).isSubtype(conditionClass, SpringBootCondition.class.getName());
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
