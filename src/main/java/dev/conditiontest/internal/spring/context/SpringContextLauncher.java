package dev.conditiontest.internal.spring.context;

import dev.conditiontest.ConditionReport;
import dev.conditiontest.internal.classpath.ContextClassLoader;
import dev.conditiontest.internal.classpath.FreshClassLoader;
import dev.conditiontest.internal.classpath.FreshCode;
import dev.conditiontest.internal.launch.ContextLauncher;
import dev.conditiontest.internal.launch.Goal;
import dev.conditiontest.internal.launch.Recording;
import dev.conditiontest.internal.launch.TrialSetUp;
import dev.conditiontest.internal.model.Run;
import dev.conditiontest.internal.scenario.InvalidTestException;
import dev.conditiontest.internal.scenario.Platform;
import dev.conditiontest.internal.scenario.Scenario;
import dev.conditiontest.internal.scenario.WebType;
import dev.conditiontest.internal.text.Names;
import dev.conditiontest.internal.twin.MockitoCaches;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.test.context.assertj.ApplicationContextAssertProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;

/** The launcher of one scenario, on the Spring of its class loader. */
public final class SpringContextLauncher implements ContextLauncher {

    private final Scenario scenario;
    private final ClassLoader loader;
    private final Optional<Consumer<Supplier<Run>>> observer;
    private final Supplier<ScenarioEnvironment> environment;
    private final UserBeans beans;
    private final Optional<TrialSetUp> trial;
    private final Queue<InvalidTestException> unreported = new ConcurrentLinkedQueue<>();
    private @Nullable ContextLifecycle lifecycle;
    private Supplier<ConfigurableApplicationContext> outcome = () -> {
        throw new IllegalStateException("Not started");
    };
    private final Map<WebType, ApplicationContext> views = new EnumMap<>(WebType.class);
    private @Nullable InvalidTestException mistakeOfContext;

    public SpringContextLauncher(
            Scenario scenario,
            ClassLoader base,
            Optional<Consumer<Supplier<Run>>> observer,
            Optional<TrialSetUp> trial) {
        FreshCode fresh = trial.map(TrialSetUp::fresh).orElse(FreshCode.NONE);
        this.trial = trial;
        this.scenario = scenario;
        this.observer = observer;
        Map<String, byte[]> resources = EarlyOrder.addMetadata(scenario.resources(), scenario.early());
        ClassLoader withResources = resources.isEmpty() ? base : new ResourceOverlay(resources, base);
        this.loader = fresh.entries().isEmpty()
                ? withResources
                : new TrialClassLoader(
                        withResources, base, scenario.classPath().classPath(scenario.testClass()), fresh);
        try {
            this.beans = new UserBeans(scenario, base, fresh.entries().isEmpty() ? base : loader, trial);
            this.environment = environmentOf(scenario, loader);
        } catch (RuntimeException mistake) {
            removeResources();
            throw mistake;
        }
    }

    @Override
    public ClassLoader classLoader() {
        return loader;
    }

    @Override
    public Object runner(WebType type) {
        return ContextClassLoader.supply(
                loader,
                () -> Runners.create(type, loader, additions -> {
                    ContextLifecycle own = new ContextLifecycle(this, additions);
                    ConfigurableApplicationContext prepared =
                            own.prepare(!scenario.platform().isWholeApplication() || Runners.isCallerRefreshing());
                    mistakenType(type, own).ifPresent(mistake -> {
                        note(mistake);
                        own.close();
                        throw mistake;
                    });
                    return prepared;
                }));
    }

    @Override
    public synchronized ApplicationContext context(WebType type) {
        ContextLifecycle started = start();
        ApplicationContext view = views.computeIfAbsent(
                type, key -> ContextClassLoader.supply(loader, () -> Runners.assertable(type, outcome)));
        if (((ApplicationContextAssertProvider<?>) view).getStartupFailure() == null) {
            mistakenType(type, started).ifPresent(mistake -> {
                throw mistake;
            });
        }
        return view;
    }

    @Override
    public WebType webType() {
        return start().webType();
    }

    private synchronized ContextLifecycle start() {
        if (lifecycle == null) {
            lifecycle = new ContextLifecycle(this, RunnerAdditions.none(loader));
            try (ContextClassLoader ignored = new ContextClassLoader(loader)) {
                ConfigurableApplicationContext context = lifecycle.prepare(true);
                context.refresh();
                lifecycle.setRunWantedLater(true);
                outcome = () -> context;
            } catch (RuntimeException failure) {
                outcome = () -> {
                    throw failure;
                };
            }
            mistakeOfContext = unreported.poll();
        }
        if (mistakeOfContext != null) {
            throw mistakeOfContext;
        }
        return lifecycle;
    }

    /** Every context can be seen as a plain one, but Boot may deduce another web type than a parameter has. */
    private Optional<InvalidTestException> mistakenType(WebType wanted, ContextLifecycle started) {
        return wanted == WebType.NONE || wanted == started.webType()
                ? Optional.empty()
                : Optional.of(new InvalidTestException(
                        "@WithApplication in " + scenario.testClass().getSimpleName(),
                        "a parameter is of the web type " + wanted
                                + ", but the application's is " + started.webType() + ". Take "
                                + Names.simple(started.webType().contextClass()) + " or "
                                + Names.simple(started.webType().runnerClass()) + ", or add @WithWebApplication("
                                + wanted + ")."));
    }

    @Override
    public ConditionReport report() {
        return ContextClassLoader.supply(loader, () -> ConditionReport.of(context(webType())));
    }

    @Override
    public Recording record() {
        if (trial.orElseThrow().goal() instanceof Goal.ProcessAheadOfTime) {
            lifecycle = new ContextLifecycle(this, RunnerAdditions.none(loader));
            return ContextClassLoader.supply(loader, lifecycle::processAheadOfTime);
        }
        return ContextClassLoader.supply(loader, start()::recording);
    }

    /** The type of application that the context is a part of, or null if it is a whole one. */
    @Nullable
    WebApplicationType partOf() {
        Platform platform = scenario.platform();
        return platform.isWholeApplication()
                ? null
                : WebApplicationType.valueOf(
                        platform.webType().orElse(WebType.NONE).name());
    }

    Optional<TrialSetUp> trial() {
        return trial;
    }

    @Override
    public void close() {
        try (ContextClassLoader ignored = new ContextClassLoader(loader)) {

            if (lifecycle != null) {
                lifecycle.setRunWantedLater(false);
                lifecycle.close();
            }
            if (!unreported.isEmpty()) {
                throw unreported.remove();
            }
        } finally {
            removeResources();
            MockitoCaches.forgetTypes();
            if (loader instanceof TrialClassLoader) {
                SoftCaches.noteDiscardedLoader();
            }
        }
    }

    Scenario scenario() {
        return scenario;
    }

    UserBeans beans() {
        return beans;
    }

    ScenarioEnvironment environment(RunnerAdditions additions) {
        return environment.get().with(additions.properties());
    }

    /** A runner takes any exception for a failed start, so the launcher throws a mistake itself. */
    void note(InvalidTestException mistake) {
        unreported.add(mistake);
    }

    void observe(Supplier<Run> run) {
        observer.ifPresent(consumer -> consumer.accept(run));
    }

    /** Factories are called for each start. Without any, the environment is checked at once and serves every start. */
    private static Supplier<ScenarioEnvironment> environmentOf(Scenario scenario, ClassLoader loader) {
        if (scenario.hasPropertyFactories()) {
            return () -> new ScenarioEnvironment(scenario.withFactoriesCalled(loader), loader);
        }
        ScenarioEnvironment fixed = new ScenarioEnvironment(scenario, loader);
        return () -> fixed;
    }

    private void removeResources() {
        if (FreshClassLoader.unwrap(loader) instanceof ResourceOverlay overlay) {
            overlay.delete();
        }
    }
}
