package dev.conditiontest.internal.junit;

import dev.conditiontest.internal.audit.Audit;
import dev.conditiontest.internal.audit.report.AuditReport;
import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.coverage.CoverageCollector;
import dev.conditiontest.internal.pages.ReportPlaces;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.TestAnnotations;
import dev.conditiontest.internal.snapshot.Caller;
import dev.conditiontest.internal.stage.GlobalState;
import dev.conditiontest.internal.stage.Stage;
import dev.conditiontest.internal.twin.ClassContexts;
import dev.conditiontest.internal.twin.TestInstances;
import dev.conditiontest.internal.twin.Twin;
import java.lang.reflect.Method;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;

/** One test, from before its {@code @BeforeEach} methods to after its {@code @AfterEach} methods. */
final class TestExecution implements AutoCloseable {

    private final ExtensionContext context;
    private final Scenario scenario;
    private final Optional<CoverageCollector> coverage;
    private final @Nullable Twin twin;
    private final GlobalState globalState;
    private final Stage stage;

    private TestExecution(ExtensionContext context, Scenario scenario, @Nullable Twin twin, GlobalState globalState) {
        this.context = context;
        this.scenario = scenario;
        this.twin = twin;
        this.globalState = globalState;
        this.coverage = TestRun.of(context).coverage();
        coverage.ifPresent(collector -> collector.declare(scenario, context.getRequiredTestMethod()));
        this.stage = Stage.open(
                scenario,
                twin == null ? Stage.loaderFor(scenario) : twin.loader(),
                coverage.map(collector -> run -> collector.add(
                        scenario, context.getRequiredTestMethod(), run, testName(context), Optional.empty())));
    }

    static TestExecution start(ExtensionContext context) throws Exception {
        TestRun.of(context);
        TestInstances instances = new TestInstances(context);
        Scenario scenario = Scenario.of(
                new TestAnnotations(ClassContexts.testClasses(context), context.getRequiredTestMethod()), instances);
        Twin twin = scenario.classPath().isEmpty() ? null : new Twin(context, scenario.classPath());
        Optional.ofNullable(twin).ifPresent(instances::use);
        GlobalState globalState = new GlobalState(scenario);
        try {
            return new TestExecution(context, scenario, twin, globalState);
        } catch (RuntimeException | Error refused) {
            try (twin;
                    globalState) {
                throw refused;
            }
        }
    }

    /** A twin's parameters are of other classes than JUnit expects, so they are filled in when it is called. */
    @Nullable
    Object resolve(Class<?> type) {
        scenario.platform()
                .webType()
                .ifPresent(actual -> Parameters.checkWebType(type, actual, context.getRequiredTestMethod()));
        return twin == null ? argument(type) : null;
    }

    <T> T invoke(InvocationInterceptor.Invocation<T> invocation, ReflectiveInvocationContext<Method> call)
            throws Throwable {
        if (twin != null) {
            try (ContextClassLoader ignored = new ContextClassLoader(stage.classLoader())) {
                twin.redirect(call, Parameters::supports, this::argument);
            }
        }
        return proceed(invocation, context);
    }

    /** The node is the test itself, or one of its dynamic tests. */
    <T> T proceed(InvocationInterceptor.Invocation<T> invocation, ExtensionContext node) throws Throwable {
        Runnable leave = new Caller(scenario.testClass(), testName(node), node.getUniqueId()).enter();
        try (ContextClassLoader ignored = new ContextClassLoader(stage.classLoader())) {
            return invocation.proceed();
        } catch (NoClassDefFoundError absent) {
            throw twin == null ? absent : twin.explain(absent);
        } finally {
            leave.run();
        }
    }

    Object bindToLoader(Object dynamicNodes) {
        return stage.classLoader() == scenario.testClass().getClassLoader()
                ? dynamicNodes
                : LazyNodes.bind(dynamicNodes, stage.classLoader());
    }

    @Override
    public void close() {
        Twin closedLast = twin;
        try (closedLast;
                globalState) {
            stage.close();
        }
    }

    private Object argument(Class<?> type) {
        if (!Parameters.isAudit(type)) {
            return Parameters.resolve(type, stage);
        }
        return Audit.of(
                scenario.withFactoriesCalled(stage.classLoader()),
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
