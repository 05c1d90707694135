package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.audit.Audit;
import dev.conditiontest.internal.audit.report.AuditReport;
import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.coverage.CoverageCollector;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.launch.GlobalState;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.pages.ReportPlaces;
import dev.conditiontest.internal.scenario.ArgumentAnnotations;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.TestAnnotations;
import dev.conditiontest.internal.snapshot.Caller;
import dev.conditiontest.internal.twin.ClassContexts;
import dev.conditiontest.internal.twin.Redirection;
import dev.conditiontest.internal.twin.TestInstances;
import dev.conditiontest.internal.twin.Twin;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Parameter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.TestAbortedException;

/** One test, from before its {@code @BeforeEach} methods to after its {@code @AfterEach} methods. */
final class TestExecution implements AutoCloseable {

    private final ExtensionContext context;
    private final TestAnnotations annotations;
    private final ArgumentAnnotations argumentAnnotations;
    private final Optional<CoverageCollector> coverage;
    private final @Nullable Twin twin;
    private final GlobalState globalState;

    // Both are replaced once, if the test's arguments become properties or profiles.
    private Scenario scenario;
    private ContextLauncher launcher;

    private TestExecution(
            ExtensionContext context,
            TestAnnotations annotations,
            Scenario scenario,
            @Nullable Twin twin,
            GlobalState globalState) {
        this.context = context;
        this.annotations = annotations;
        this.argumentAnnotations = new ArgumentAnnotations(context.getRequiredTestMethod());
        this.scenario = scenario;
        this.twin = twin;
        this.globalState = globalState;
        this.coverage = TestRun.of(context).coverage();
        Parameters.checkOrder(context.getRequiredTestMethod());
        coverage.ifPresent(collector -> collector.declare(scenario, context.getRequiredTestMethod()));
        this.launcher = open(scenario);
    }

    static TestExecution start(ExtensionContext context) throws Exception {
        TestRun.of(context);
        TestInstances instances = new TestInstances(context);
        TestAnnotations annotations =
                new TestAnnotations(ClassContexts.testClasses(context), context.getRequiredTestMethod());
        Scenario scenario = Scenario.of(annotations, instances);
        Twin twin = scenario.classPath().isEmpty() ? null : new Twin(context, scenario.classPath());
        Optional.ofNullable(twin).ifPresent(instances::use);
        GlobalState globalState = new GlobalState(scenario);
        try {
            return new TestExecution(context, annotations, scenario, twin, globalState);
        } catch (RuntimeException | Error refused) {
            try (twin;
                    globalState) {
                throw refused;
            }
        }
    }

    /**
     * Null if the parameter is filled in when the method is called. A twin's is of another class than JUnit expects,
     * and a parameterized test's may depend on the other arguments.
     */
    @Nullable
    Object resolve(Class<?> type, Executable method) {
        scenario.platform()
                .webType()
                .ifPresent(actual -> Parameters.checkWebType(type, actual, context.getRequiredTestMethod()));
        Optional<Parameter> argument = argumentAnnotations.first();
        if (argument.isPresent() && AnnotationSupport.isAnnotated(method, BeforeEach.class)) {
            throw ArgumentAnnotations.mistake(
                    argument.get(),
                    "the @BeforeEach method " + method.getName() + " takes the "
                            + type.getSimpleName()
                            + " before JUnit has resolved the test's arguments, so they could not apply."
                            + " Take it in the test method instead.");
        }
        return twin != null || appliesArgumentsOf(method) ? null : argument(type);
    }

    <T> T invoke(
            InvocationInterceptor.Invocation<T> invocation,
            ReflectiveInvocationContext<Method> call,
            Redirection.Interception<T> interception)
            throws Throwable {
        Method method = call.getExecutable();
        if (appliesArgumentsOf(method)) {
            applyArguments(call.getArguments());
        } else {
            ArgumentAnnotations.refuseOn(method);
        }
        InvocationInterceptor.Invocation<T> actual = twin != null || appliesArgumentsOf(method)
                ? Redirection.replace(invocation, withOurArguments(call), interception)
                : invocation;
        T result;
        try {
            result = proceed(actual, context);
        } catch (RuntimeException | AssertionError thrown) {
            if (!(thrown instanceof TestAbortedException)) {
                checkAutowiredFields(method, thrown);
            }
            throw thrown;
        }
        if (method.equals(context.getRequiredTestMethod())) {
            checkAutowiredFields(method, null);
        }
        return result;
    }

    private boolean appliesArgumentsOf(Executable method) {
        return method.equals(context.getRequiredTestMethod())
                && argumentAnnotations.first().isPresent();
    }

    private void applyArguments(List<Object> arguments) {
        scenario = argumentAnnotations.applyTo(scenario, arguments);
        ContextLauncher unused = launcher;
        launcher = open(scenario);
        unused.close();
    }

    private ReflectiveInvocationContext<Method> withOurArguments(ReflectiveInvocationContext<Method> call)
            throws Exception {
        try (ContextClassLoader ignored = new ContextClassLoader(launcher.classLoader())) {
            if (twin != null) {
                return twin.counterpartOf(call, Parameters::supports, this::argument);
            }
            Class<?>[] types = call.getExecutable().getParameterTypes();
            Object[] arguments = call.getArguments().toArray();
            for (int i = 0; i < arguments.length; i++) {
                if (Parameters.supports(types[i])) {
                    arguments[i] = argument(types[i]);
                }
            }
            return Redirection.callLike(
                    call, call.getExecutable(), call.getTarget().orElseThrow(), arguments);
        }
    }

    private void checkAutowiredFields(Method method, @Nullable Throwable thrown) {
        List<Object> instances =
                twin == null ? context.getRequiredTestInstances().getAllInstances() : twin.instances();
        AutowiredFields.mistakeIn(method, instances, context, annotations, thrown)
                .ifPresent(mistake -> {
                    throw mistake;
                });
    }

    private ContextLauncher open(Scenario opened) {
        Optional<Consumer<Supplier<Run>>> observer = coverage.map(collector -> run ->
                collector.add(opened, context.getRequiredTestMethod(), run, testName(context), Optional.empty()));
        return ContextLauncher.open(opened, twin == null ? ContextLauncher.loaderFor(opened) : twin.loader(), observer);
    }

    /** The node is the test itself, or one of its dynamic tests. */
    <T> T proceed(InvocationInterceptor.Invocation<T> invocation, ExtensionContext node) throws Throwable {
        Runnable leave = new Caller(scenario.testClass(), testName(node), node.getUniqueId()).enter();
        try (ContextClassLoader ignored = new ContextClassLoader(launcher.classLoader())) {
            return invocation.proceed();
        } catch (NoClassDefFoundError absent) {
            throw twin == null ? absent : twin.explain(absent);
        } finally {
            leave.run();
        }
    }

    Object bindToLoader(Object dynamicNodes) {
        return launcher.classLoader() == scenario.testClass().getClassLoader()
                ? dynamicNodes
                : LazyNodes.bind(dynamicNodes, launcher.classLoader());
    }

    @Override
    public void close() {
        Twin closedLast = twin;
        try (closedLast;
                globalState) {
            launcher.close();
        }
    }

    private Object argument(Class<?> type) {
        if (!Parameters.isAudit(type)) {
            return Parameters.resolve(type, launcher);
        }
        return Audit.of(
                scenario.withFactoriesCalled(launcher.classLoader()),
                new Audit.Recipients(
                        (name, trial, run) -> coverage.ifPresent(collector -> collector.add(
                                scenario,
                                context.getRequiredTestMethod(),
                                () -> run,
                                testName(context) + " > " + name,
                                Optional.of(trial))),
                        new AuditReport(
                                ReportPlaces.read(context::getConfigurationParameter),
                                scenario.testClass(),
                                context.getUniqueId(),
                                testName(context))));
    }

    /** Such as {@code SchoolTests > enrols(ConditionReport)}. */
    private static String testName(ExtensionContext context) {
        Deque<String> names = new ArrayDeque<>();
        for (ExtensionContext level = context;
                level.getParent().isPresent();
                level = level.getParent().get()) {
            names.addFirst(level.getDisplayName());
        }
        return String.join(" > ", names);
    }
}
